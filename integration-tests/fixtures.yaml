# The services of the server that the tests share.
limits: {rate-per-minute: 10000000, failed-sign-ins-per-minute: 10000}
services:
  types:
    class: dev.triptych.fixtures.Types
    jar: target/test-services.jar
  kinds: {class: dev.triptych.fixtures.Kinds, jar: target/test-services.jar}
  specification: {class: dev.triptych.fixtures.Specification, jar: target/test-services.jar, root: true}
  validator1: {class: dev.triptych.fixtures.Validator1, jar: target/test-services.jar}
  notes: {class: dev.triptych.fixtures.Notes$First, jar: target/test-services.jar}
  notes-next:
    name: notes
    version: 2
    class: dev.triptych.fixtures.Notes$Extended
    jar: target/test-services.jar
    longs-as-strings: true

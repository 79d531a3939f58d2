# The services of the server that the tests share.
limits: {rate-per-minute: 10000000}
services:
  types:
    class: dev.triptych.fixtures.Types
    jar: target/test-services.jar

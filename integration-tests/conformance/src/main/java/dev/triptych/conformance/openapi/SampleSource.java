package dev.triptych.conformance.openapi;

import static dev.triptych.conformance.harness.GatewayUnderTest.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.catalog.Type;
import java.util.List;
import java.util.Random;

/** Samples for one direction, calls or replies, that the validator has judged. */
final class SampleSource {
    private static final int TRIES = 12;
    private static final int OPTIONALS = 120;

    /** @param valid false if no valid value was found, as for a schema that contradicts itself */
    record Sample(JsonNode value, boolean valid) {}

    private final JsonSampler sampler;
    private final ReferenceValidator validator;
    private final CatalogSpelling spelling;

    SampleSource(ReferenceApi api, Random random, String absentFlag) {
        this.sampler = new JsonSampler(api, random, absentFlag);
        this.validator = new ReferenceValidator(api, absentFlag);
        this.spelling = new CatalogSpelling(sampler);
    }

    /** Each try after the first few has fewer optional members, and so fewer ways to be wrong. */
    Sample next(JsonNode schema, boolean plainText) {
        JsonNode value = JSON.nullNode();
        for (int tries = 0; tries < TRIES; tries++) {
            value = sampler.sample(schema, OPTIONALS >> Math.max(0, tries - 4), plainText);
            if (!value.isNull() && validator.validate(schema, value).isEmpty()) {
                return new Sample(value, true);
            }
        }
        return new Sample(value, false);
    }

    List<String> validate(JsonNode schema, JsonNode value) {
        return validator.validate(schema, value);
    }

    JsonNode forCatalog(JsonNode value, Type type) {
        return spelling.of(value, type);
    }
}

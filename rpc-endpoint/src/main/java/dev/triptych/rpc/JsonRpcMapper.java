package dev.triptych.rpc;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.triptych.call.RequestLimits;
import dev.triptych.codec.JsonReader;
import java.io.IOException;
import java.io.InputStream;

/** The mapper with which jsonrpc4j parses a request that is already in memory. */
final class JsonRpcMapper extends ObjectMapper {
    /** Jackson makes a buffer of this size for each stream that it reads, however short. */
    private static final int STREAM_BUFFER = 8192;

    JsonRpcMapper(RequestLimits limits) {
        super(JsonReader.newFactory());
        enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        registerModule(new SimpleModule().addDeserializer(JsonNode.class, new JsonRpcTreeDeserializer(limits)));
    }

    @Override
    public <T> T readValue(InputStream whole, Class<T> type) throws IOException {
        int length = whole.available();
        return length < STREAM_BUFFER ? readValue(whole.readNBytes(length), type) : super.readValue(whole, type);
    }
}

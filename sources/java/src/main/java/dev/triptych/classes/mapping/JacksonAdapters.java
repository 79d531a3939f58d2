package dev.triptych.classes.mapping;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.util.Converter;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.classes.reflect.MethodInvoker;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the parts of Jackson that a class names: its trees, and its own serializers and converters of text. */
final class JacksonAdapters {
    private JacksonAdapters() {}

    /** A {@code JsonNode}, as any value. */
    static TypeMapping tree(Class<?> java, AnyMapping any) {
        ObjectMapper mapper = JsonMapper.builder()
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build();
        UnaryOperator<@Nullable Object> in = value -> {
            JsonNode node = mapper.valueToTree(value);
            if (!java.isInstance(node)) {
                throw new ServiceException(
                        ErrorCode.INVALID, "A value does not fit the service's " + java.getSimpleName());
            }
            return node;
        };
        return new ConvertedMapping(java, any, in, node -> mapper.convertValue(node, Object.class));
    }

    /** One that looks at its property's other annotations works only inside Jackson. */
    static boolean standsAlone(Class<?> helper) {
        return !ContextualSerializer.class.isAssignableFrom(helper)
                && !ContextualDeserializer.class.isAssignableFrom(helper);
    }

    /** Passes text through a serializer, a deserializer or a converter. */
    @SuppressWarnings("unchecked")
    static UnaryOperator<@Nullable Object> through(Class<?> helper) {
        Object instance = MethodInvoker.newHelper(helper);
        if (instance instanceof Converter<?, ?>) {
            MethodHandle convert = MethodInvoker.method(Converter.class, "convert", Object.class);
            return text -> Objects.toString(MethodInvoker.call(convert, instance, text), null);
        }
        SimpleModule module = new SimpleModule();
        if (instance instanceof JsonSerializer<?> serializer) {
            module.addSerializer(Text.class, new TextSerializer((JsonSerializer<Object>) serializer));
            ObjectMapper mapper = JsonMapper.builder().addModule(module).build();
            return text -> mapper.convertValue(new Text(text), String.class);
        }
        module.addDeserializer(String.class, (JsonDeserializer<String>) instance);
        ObjectMapper mapper = JsonMapper.builder().addModule(module).build();
        return text -> mapper.convertValue(text, String.class);
    }

    /** Keeps the serializer from being asked again for the strings that it writes itself. */
    private record Text(@Nullable Object value) {}

    private static final class TextSerializer extends JsonSerializer<Text> {
        private final JsonSerializer<Object> own;

        TextSerializer(JsonSerializer<Object> own) {
            this.own = own;
        }

        @Override
        public void serialize(Text text, JsonGenerator out, SerializerProvider provider) throws IOException {
            own.serialize(text.value(), out, provider);
        }
    }
}

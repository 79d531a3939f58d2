package dev.triptych.rpc;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.triptych.api.FieldError;
import dev.triptych.call.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;

/**
 * A value that passes through jsonrpc4j's trees unopened. So numbers keep their digits, a large result is not copied
 * into a tree, and jsonrpc4j's debug log, which prints each tree, shows no password or token.
 */
abstract class JsonFragment extends JsonSerializable.Base {
    /** A part of a request. */
    static final class Received extends JsonFragment {
        private final Input input;

        Received(Input input) {
            this.input = input;
        }

        Input input() {
            return input;
        }

        @Override
        void writeTo(JsonGenerator json) throws IOException {
            write(json, input);
        }

        private static void write(JsonGenerator json, Input value) throws IOException {
            if (value instanceof Input.Numeral numeral) {
                json.writeNumber(numeral.digits());
            } else if (value instanceof Input.Text text) {
                json.writeString(text.value());
            } else if (value instanceof Input.Flag flag) {
                json.writeBoolean(flag.value());
            } else if (value instanceof Input.Items list) {
                json.writeStartArray();
                for (Input item : list.items()) {
                    write(json, item);
                }
                json.writeEndArray();
            } else if (value instanceof Input.Members object) {
                json.writeStartObject();
                for (Map.Entry<String, Input> member : object.members().entrySet()) {
                    json.writeFieldName(member.getKey());
                    write(json, member.getValue());
                }
                json.writeEndObject();
            } else {
                json.writeNull();
            }
        }
    }

    /** JSON that is already UTF-8. */
    static JsonFragment encoded(ByteBuffer bytes) {
        return new JsonFragment() {
            @Override
            void writeTo(JsonGenerator json) throws IOException {
                // An empty value makes the generator write the colon or comma that comes before it.
                json.writeRawValue("");
                json.flush();
                ((OutputStream) json.getOutputTarget())
                        .write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
            }
        };
    }

    /** The {@code data} of an error. */
    static JsonFragment errorData(RpcFault fault) {
        return new JsonFragment() {
            @Override
            void writeTo(JsonGenerator json) throws IOException {
                json.writeStartObject();
                json.writeStringField("code", fault.failure().code().wireName());
                json.writeArrayFieldStart("errors");
                for (FieldError error : fault.failure().errors()) {
                    json.writeStartObject();
                    json.writeStringField("field", error.field());
                    json.writeStringField("message", error.message());
                    json.writeEndObject();
                }
                json.writeEndArray();
                if (fault.name() != null) {
                    json.writeStringField(RpcFault.NAME_MEMBER, fault.name());
                }
                if (fault.detail() != null) {
                    json.writeFieldName(RpcFault.DETAIL_MEMBER);
                    encoded(fault.detail()).writeTo(json);
                }
                json.writeEndObject();
            }
        };
    }

    /** Writes the value to a generator of bytes. */
    abstract void writeTo(JsonGenerator json) throws IOException;

    JsonNode node() {
        return new POJONode(this);
    }

    @Override
    public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
        if (json instanceof TokenBuffer) {
            json.writeEmbeddedObject(this);
        } else if (json.getOutputTarget() instanceof OutputStream) {
            writeTo(json);
        } else {
            json.writeString("(hidden)");
        }
    }

    @Override
    public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer types)
            throws IOException {
        serialize(json, provider);
    }
}

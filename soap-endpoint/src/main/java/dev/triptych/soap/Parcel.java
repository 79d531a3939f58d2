package dev.triptych.soap;

import dev.triptych.call.Limits;
import dev.triptych.catalog.Spelling;
import dev.triptych.codec.Allowance;
import dev.triptych.codec.XmlElement;
import dev.triptych.http.Body;
import dev.triptych.http.Malformed;
import dev.triptych.http.MediaType;
import dev.triptych.http.Rejection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;

/** A request's envelope, and the attachments that came with it if it was sent as MTOM. */
final class Parcel {
    private static final String XOP = "http://www.w3.org/2004/08/xop/include";
    private static final MimeConfig MIME = MimeConfig.custom()
            .setStrictParsing(true)
            .setMaxContentLen(-1)
            .setMaxLineLen(-1)
            .build();

    private final Body root;
    private final Map<String, Body> attachments;

    private Parcel(Body root, Map<String, Body> attachments) {
        this.root = root;
        this.attachments = attachments;
    }

    static Parcel of(Body body, Limits limits) {
        if (!body.type().name().startsWith("multipart/")) {
            return new Parcel(body, Map.of());
        }
        String boundary = body.type().parameters().getOrDefault("boundary", "");
        if (!body.type().name().equals("multipart/related") || boundary.isEmpty()) {
            throw new Rejection(415, "Send the envelope as XML, or as MTOM: multipart/related with a boundary");
        }
        Map<String, Body> parts;
        try {
            parts = parts(body, boundary, new Allowance(limits));
        } catch (IOException | MimeException broken) {
            throw new Malformed("The multipart request is cut short, or its boundaries do not match its Content-Type");
        }
        String start = body.type().parameters().get("start");
        Body root = parts.remove(
                start != null
                        ? contentId(start)
                        : parts.keySet().stream().findFirst().orElse(""));
        if (root == null) {
            throw new Malformed("The multipart request lacks the part that its Content-Type names as the start");
        }
        return new Parcel(root, parts);
    }

    String envelope() {
        if (root.firstCharacter() != '<') {
            throw new Malformed(
                    "The request must be a SOAP envelope, but it is " + (root.isEmpty() ? "empty" : "not XML"));
        }
        return root.text();
    }

    /** The body with each attachment in its place, as base64. Each is used once, so the result cannot outgrow them. */
    XmlElement withAttachments(XmlElement body) {
        if (attachments.isEmpty()) {
            return body;
        }
        XmlElement whole = included(body);
        if (!attachments.isEmpty()) {
            throw new Malformed("No xop:Include refers to the attachment "
                    + Spelling.quote(attachments.keySet().iterator().next()) + "; send bytes as base64 or as MTOM");
        }
        return whole;
    }

    private XmlElement included(XmlElement element) {
        List<XmlElement> children = element.children();
        String text = element.text();
        if (children.size() == 1 && children.get(0).namespace().equals(XOP)) {
            text = Base64.getEncoder()
                    .encodeToString(take(children.get(0).attributes().getOrDefault("href", "")));
            children = List.of();
        }
        return new XmlElement(
                element.namespace(),
                element.name(),
                element.attributes(),
                text,
                children.stream().map(this::included).toList());
    }

    private byte[] take(String href) {
        Body part = attachments.remove(contentId(href.replaceFirst("^cid:", "")));
        if (part == null) {
            throw new Malformed("The attachment " + Spelling.quote(href) + " is missing, or is included twice");
        }
        return part.bytes();
    }

    private static Map<String, Body> parts(Body body, String boundary, Allowance allowance)
            throws IOException, MimeException {
        MimeTokenStream stream = new MimeTokenStream(MIME);
        stream.parseHeadless(
                new ByteArrayInputStream(body.bytes()), "multipart/related; boundary=\"" + boundary + "\"");
        Map<String, Body> parts = new LinkedHashMap<>();
        Map<String, String> headers = new HashMap<>();
        for (EntityState state = stream.getState(); state != EntityState.T_END_OF_STREAM; state = stream.next()) {
            if (state == EntityState.T_START_MULTIPART) {
                stream.setRecursionMode(RecursionMode.M_FLAT);
            } else if (state == EntityState.T_START_BODYPART) {
                allowance.take(0);
                headers.clear();
            } else if (state == EntityState.T_FIELD) {
                headers.put(
                        stream.getField().getNameLowerCase(), stream.getField().getBody());
            } else if (state == EntityState.T_BODY) {
                String id = contentId(headers.getOrDefault("content-id", ""));
                Body part = new Body(
                        stream.getDecodedInputStream().readAllBytes(), MediaType.parse(headers.get("content-type")));
                if (parts.put(id, part) != null) {
                    throw new Malformed("Two parts of the request have the Content-ID " + Spelling.quote(id));
                }
            }
        }
        return parts;
    }

    /** Toolkits differ on whether the header is percent-encoded as the reference is, so both are decoded. */
    private static String contentId(String text) {
        return Address.decoded(text.strip().replaceAll("^<|>$", ""));
    }
}

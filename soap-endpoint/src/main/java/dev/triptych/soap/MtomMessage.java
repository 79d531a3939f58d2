package dev.triptych.soap;

import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.MessageText;
import dev.triptych.codec.ParseLimiter;
import dev.triptych.codec.XmlElement;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.MimePart;
import dev.triptych.http.RequestBody;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A request's envelope, and the attachments that came with it if it was sent as MTOM. */
final class MtomMessage {
    private static final String XOP = "http://www.w3.org/2004/08/xop/include";

    private final RequestBody root;
    private final Map<String, RequestBody> attachments;

    private MtomMessage(RequestBody root, Map<String, RequestBody> attachments) {
        this.root = root;
        this.attachments = attachments;
    }

    static MtomMessage of(RequestBody body, RequestLimits limits) {
        if (!body.type().name().startsWith("multipart/")) {
            return new MtomMessage(body, Map.of());
        }
        String boundary = body.type().parameters().getOrDefault("boundary", "");
        if (!body.type().name().equals("multipart/related") || boundary.isEmpty()) {
            throw new HttpStatusException(
                    415, "Send the envelope as XML, or as MTOM: multipart/related with a boundary");
        }
        Map<String, RequestBody> parts = parts(body, boundary, new ParseLimiter(limits));
        String start = body.type().parameters().get("start");
        RequestBody root = parts.remove(
                start != null
                        ? contentId(start)
                        : parts.keySet().stream().findFirst().orElse(""));
        if (root == null) {
            throw new MalformedBodyException(
                    "The multipart request lacks the part that its Content-Type names as the start");
        }
        return new MtomMessage(root, parts);
    }

    String envelope() {
        if (root.firstCharacter() != '<') {
            throw new MalformedBodyException(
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
            throw new MalformedBodyException("No xop:Include refers to the attachment "
                    + MessageText.quote(attachments.keySet().iterator().next()) + "; send bytes as base64 or as MTOM");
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
        RequestBody part = attachments.remove(contentId(href.replaceFirst("^cid:", "")));
        if (part == null) {
            throw new MalformedBodyException(
                    "The attachment " + MessageText.quote(href) + " is missing, or is included twice");
        }
        return part.bytes();
    }

    private static Map<String, RequestBody> parts(RequestBody body, String boundary, ParseLimiter limiter) {
        Map<String, RequestBody> parts = new LinkedHashMap<>();
        MimePart.forEach(body, boundary, () -> limiter.take(0), "request", part -> {
            String id = contentId(part.headers().getOrDefault("content-id", ""));
            if (parts.put(id, part.body()) != null) {
                throw new MalformedBodyException(
                        "Two parts of the request have the Content-ID " + MessageText.quote(id));
            }
        });
        return parts;
    }

    /** Toolkits differ on whether the header is percent-encoded as the reference is, so both are decoded. */
    private static String contentId(String text) {
        return ServiceAddress.decoded(text.strip().replaceAll("^<|>$", ""));
    }
}

package dev.triptych.soap;

import dev.triptych.call.Limits;
import dev.triptych.catalog.Spelling;
import dev.triptych.codec.Allowance;
import dev.triptych.codec.XmlElement;
import dev.triptych.http.Body;
import dev.triptych.http.Malformed;
import dev.triptych.http.MimePart;
import dev.triptych.http.Rejection;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A request's envelope, and the attachments that came with it if it was sent as MTOM. */
final class Parcel {
    private static final String XOP = "http://www.w3.org/2004/08/xop/include";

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
        Map<String, Body> parts = parts(body, boundary, new Allowance(limits));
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

    private static Map<String, Body> parts(Body body, String boundary, Allowance allowance) {
        Map<String, Body> parts = new LinkedHashMap<>();
        MimePart.forEach(body, boundary, () -> allowance.take(0), "request", part -> {
            String id = contentId(part.headers().getOrDefault("content-id", ""));
            if (parts.put(id, part.body()) != null) {
                throw new Malformed("Two parts of the request have the Content-ID " + Spelling.quote(id));
            }
        });
        return parts;
    }

    /** Toolkits differ on whether the header is percent-encoded as the reference is, so both are decoded. */
    private static String contentId(String text) {
        return Address.decoded(text.strip().replaceAll("^<|>$", ""));
    }
}

package dev.triptych.catalog;

/** The ways in which a call arrives. */
public enum Protocol {
    REST("rest"),
    SOAP("soap"),
    JSON_RPC("json-rpc"),
    XML_RPC("xml-rpc"),
    ACTION("action");

    private final String label;

    Protocol(String label) {
        this.label = label;
    }

    /** The spelling in logs, metrics and configuration. */
    public String label() {
        return label;
    }
}

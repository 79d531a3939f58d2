package dev.triptych.library;

import dev.triptych.api.Doc;
import jakarta.xml.bind.annotation.XmlElement;

@Doc("What came of deleting something.")
record Deletion(
        @Doc("False if there was nothing to delete.") boolean success,
        @XmlElement(name = "deleted_id") long deletedId) {}

package dev.triptych.pages;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A JSON document that describes a catalog version. */
public final class ContractPage extends ReadOnlyPage {
    private record Key(CatalogVersion catalogVersion, String baseUrl) {}

    private final Catalog catalog;
    private final CallPipeline pipeline;
    private final AccessRule access;
    private final BiFunction<CatalogVersion, String, byte[]> describe;

    /** Callers choose the address by their Host header, so the cache is bounded by size. */
    private final Cache<Key, byte[]> documents = Caffeine.newBuilder()
            .maximumWeight(16 << 20)
            .weigher((Key key, byte[] bytes) -> bytes.length)
            .softValues()
            .build();

    public ContractPage(
            Catalog catalog,
            CallPipeline pipeline,
            AccessRule access,
            BiFunction<CatalogVersion, String, byte[]> describe) {
        this.catalog = catalog;
        this.pipeline = pipeline;
        this.access = access;
        this.describe = describe;
    }

    @Override
    protected @Nullable Reply read(Request request) {
        if (!request.path().isEmpty()) {
            return null;
        }
        request.context().aboutToBlock();
        pipeline.require(request.context(), access, "the contracts");
        Key key = new Key(catalog.version(request.version()), request.baseUrl());
        return Reply.of(200, "application/json", document(key))
                .with("Cache-Control", "private, no-cache")
                .with("Vary", "Accept");
    }

    /** One at a time, since a large catalog's document takes much memory to make. */
    private synchronized byte[] document(Key key) {
        return documents.get(key, unused -> describe.apply(key.catalogVersion(), key.baseUrl()));
    }
}

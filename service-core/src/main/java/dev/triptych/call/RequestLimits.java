package dev.triptych.call;

/**
 * How much one request may ask for.
 *
 * @param bodyBytes the size of a body, after decompression
 * @param replyBytes the size of a reply, before compression
 * @param depth how deeply values may nest
 * @param values how many values or elements a body may hold
 * @param digits the digits of a number, and the size of its exponent
 * @param batch the calls in a batch
 * @param chain the steps in a chain
 * @param chainRows the rows that a chain may gather
 * @param page the items on a page
 * @param ratePerMinute the calls of one caller
 */
public record RequestLimits(
        int bodyBytes,
        int replyBytes,
        int depth,
        int values,
        int digits,
        int batch,
        int chain,
        int chainRows,
        int page,
        int ratePerMinute) {
    public static final RequestLimits DEFAULT =
            new RequestLimits(8 << 20, 16 << 20, 64, 200_000, 1000, 1000, 100, 10_000, 1000, 60_000);

    RequestLimits withPage(int items) {
        return new RequestLimits(
                bodyBytes, replyBytes, depth, values, digits, batch, chain, chainRows, items, ratePerMinute);
    }
}

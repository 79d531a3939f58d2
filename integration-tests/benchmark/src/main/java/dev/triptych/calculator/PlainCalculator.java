package dev.triptych.calculator;

import java.math.BigDecimal;

/** A class with no annotations, as Triptych and jsonrpc4j take it. */
public class PlainCalculator {
    public BigDecimal getSum(BigDecimal a, BigDecimal b) {
        return a.add(b);
    }
}

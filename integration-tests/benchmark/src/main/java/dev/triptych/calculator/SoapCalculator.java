package dev.triptych.calculator;

import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import java.math.BigDecimal;

/** The operation for JAX-WS. */
@WebService(targetNamespace = "urn:baseline")
public class SoapCalculator {
    @WebResult(name = "result")
    public BigDecimal addTwoNumbers(@WebParam(name = "a") BigDecimal a, @WebParam(name = "b") BigDecimal b) {
        return a.add(b);
    }
}

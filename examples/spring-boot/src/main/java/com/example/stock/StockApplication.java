package com.example.stock;

import dev.triptych.Triptych;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class StockApplication {
    public static void main(String[] arguments) {
        SpringApplication.run(StockApplication.class, arguments);
    }

    /** Spring closes the server before the beans that it publishes. */
    @Bean
    Triptych triptych(Stock stock, @Value("${gateway.port:8080}") int port) {
        Triptych server = Triptych.builder().port(port).service("stock", stock).start();
        LoggerFactory.getLogger(StockApplication.class).info("Triptych is listening on {}", server.url());
        return server;
    }
}

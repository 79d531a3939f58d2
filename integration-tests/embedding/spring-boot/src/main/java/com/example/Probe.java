package com.example;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLInputFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/** Writes each decision that Spring Boot made to report.txt. */
@EnableCaching
@SpringBootApplication
public class Probe {
    private static final String CHECK = "com.example.GatewayCheck";

    public static void main(String[] arguments) throws Exception {
        try (ConfigurableApplicationContext context = SpringApplication.run(Probe.class, arguments)) {
            if (ClassUtils.isPresent(CHECK, null)) {
                Class.forName(CHECK).getMethod("run", ConfigurableApplicationContext.class).invoke(null, context);
            }
            Files.write(Path.of("report.txt"), decisions(context));
        }
    }

    private static Set<String> decisions(ConfigurableApplicationContext context) {
        Set<String> lines = new TreeSet<>();
        lines.add("context " + context.getClass().getName());
        lines.add("HTTP client " + ClientHttpRequestFactoryBuilder.detect().getClass().getName());
        lines.add("XML parser " + XMLInputFactory.newFactory().getClass().getName());
        ConditionEvaluationReport.get(context.getBeanFactory())
                .getConditionAndOutcomesBySource()
                .forEach((source, outcomes) -> lines.add((outcomes.isFullMatch() ? "on " : "off ") + source));
        for (String bean : context.getBeanDefinitionNames()) {
            lines.add("bean " + bean);
        }
        return lines;
    }
}

package dev.triptych.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinksIT {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @Test
    void everyLinkInTheManualLeadsSomewhere() throws IOException {
        List<Path> pages;
        try (Stream<Path> files = Files.walk(Project.ROOT, 3)) {
            pages = files.filter(file -> file.toString().endsWith(".md")).toList();
        }

        assertThat(pages)
                .hasSizeGreaterThan(10)
                .allSatisfy(page -> LINK.matcher(Project.read(page)).results().forEach(link -> {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (link.group(2) != null) {
                        assertThat(Project.read(target)
                                        .lines()
                                        .filter(line -> line.startsWith("#"))
                                        .map(LinksIT::anchor))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                }));
    }

    private static String anchor(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }
}

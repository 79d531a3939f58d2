package dev.triptych.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;

/** The fenced code of a docs page, so that a test runs what a reader would copy. */
public final class Snippets {
    /** The server's address as the docs write it. */
    public static final String DOCUMENTED_URL = "http://localhost:8080";

    private record Block(String heading, String language, String code) {}

    private final String page;
    private final List<Block> blocks;

    private Snippets(String page, List<Block> blocks) {
        this.page = page;
        this.blocks = blocks;
    }

    /** Reads a page such as {@code docs/clients.md}. */
    public static Snippets of(String page) {
        List<Block> blocks = new ArrayList<>();
        String heading = "";
        String language = null;
        StringBuilder code = new StringBuilder();
        for (String line : Project.read(Project.ROOT.resolve(page)).lines().toList()) {
            if (language != null && line.equals("```")) {
                blocks.add(new Block(heading, language, code.toString()));
                language = null;
                code.setLength(0);
            } else if (language != null) {
                code.append(line).append('\n');
            } else if (line.startsWith("```")) {
                language = line.substring(3).strip();
            } else if (line.startsWith("#")) {
                heading = line.replaceFirst("^#+", "").strip();
            }
        }
        return new Snippets(page, blocks);
    }

    /** The same blocks, addressed to this server. */
    public Snippets against(Server server) {
        return new Snippets(
                page,
                blocks.stream()
                        .map(b -> new Block(b.heading(), b.language(), b.code().replace(DOCUMENTED_URL, server.url())))
                        .toList());
    }

    /** The only block of this language that stands directly under the heading. */
    public String block(String heading, String language) {
        List<String> found = blocks.stream()
                .filter(block ->
                        block.heading().equals(heading) && block.language().equals(language))
                .map(Block::code)
                .toList();
        assertThat(found)
                .as("%s blocks under '%s' in %s", language, heading, page)
                .hasSize(1);
        return found.get(0);
    }

    /** Every block of this language, in order; there must be one. */
    public List<String> all(String language) {
        List<String> found = blocks.stream()
                .filter(block -> block.language().equals(language))
                .map(Block::code)
                .toList();
        assertThat(found).as("%s blocks in %s", language, page).isNotEmpty();
        return found;
    }
}

package dev.triptych.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import dev.triptych.harness.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestIT {
    private static final String FORM = "application/x-www-form-urlencoded";

    private final Server server = Server.shared();
    private final Http anyone = server.anonymous();
    private final Http admin = server.admin();

    @Test
    void theHeartbeatLinksToEntryPointsThatAnswer() {
        Answer heartbeat = anyone.get("/").expect(200);

        assertThat(heartbeat.at("/status")).isEqualTo("live");
        assertThat(heartbeat.at("/format")).isEqualTo("json");
        assertThat(anyone.get("/rest.xml").xpath("/data/format")).isEqualTo("xml");
        for (String name :
                List.of("users", "roles", "status", "eight-ball", "wsdl", "openapi", "openrpc", "explorer", "docs")) {
            admin.get(heartbeat.at("/links/" + name)).expect(200);
        }
        assertThat(anyone.get("/rest/status").text())
                .matches("\\{\"status\":\"healthy\",\"time\":\"\\d\\d-[A-Z][a-z]{2}-\\d{4}\"}");
        assertThat(anyone.header("Accept", "text/html").get("/").expect(302).header("Location"))
                .endsWith("/explorer");
    }

    @Test
    void theEightBallGivesAllEightAnswers() {
        assertThat(Stream.generate(() -> anyone.get("/rest/eight-ball").at("/result"))
                        .limit(300)
                        .distinct())
                .hasSize(8)
                .contains("Don't count on it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /rest/think-of-a-number                 | */*                                                             | application/json
            /rest/think-of-a-number/                | text/xml                                                        | application/xml
            /rest/think-of-a-number.xml             | application/json                                                | application/xml
            /rest/think-of-a-number.xml?format=html | application/json                                                | text/html
            /rest/think-of-a-number?_format=xml&_=1 | */*                                                             | application/xml
            /rest/think-of-a-number                 | application/json;q=0.5, application/xml;q=0.9                   | application/xml
            /rest/think-of-a-number                 | application/json;q=0, */*                                       | application/xml
            /rest/think-of-a-number                 | text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8 | text/html
            /rest/think-of-a-number                 | text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2            | application/json
            /rest/think-of-a-number                 | application/json, text/plain, */*                               | application/json
            /rest/v1/think-of-a-number              | application/vnd.triptych.v1+xml                                 | application/xml
            /rpc?action=thinkOfANumber&format=xml   | */*                                                             | application/xml
            """)
    void theFormatComesFromTheQueryThenTheEndingThenAccept(String path, String accept, String type) {
        Answer answer = anyone.header("Accept", accept).get(path).expect(200);

        assertThat(answer.header("Content-Type")).startsWith(type);
        assertThat(answer.text()).contains("42");
        assertThat(answer.header("Vary")).contains("Accept");
    }

    @Test
    void httpsOwnRefusalsAreProblemsToo() {
        assertThat(anyone.header("Accept", "image/png")
                        .get("/rest/status")
                        .expect(406)
                        .at("/code"))
                .isEqualTo("invalid");
        anyone.get("/rest/status?format=yaml").expect(406);
        admin.post("/rest/users", "text/csv", "name\nFred").expect(415);
        assertThat(anyone.get("/nowhere").expect(404).at("/code")).isEqualTo("not_found");
        assertThat(admin.send("DELETE", "/rest/users/profile").expect(405).header("Allow"))
                .isEqualTo("GET, HEAD, PUT, OPTIONS");
        assertThat(anyone.send("OPTIONS", "/rest/users/1").expect(204).header("Allow"))
                .isEqualTo("GET, HEAD, PUT, PATCH, DELETE, OPTIONS");
        assertThat(anyone.get("/rest/add-two-numbers.xml?a=x&b=1").expect(400).xpath("/problem/errors/i/field"))
                .isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                    | application/json                  | {"name": "Zoë & co", "age": 36, "link": "ignored"}
            ''                    | application/x-www-form-urlencoded | {"name": "Zoë & co", "age": "36"}
            ''                    | application/json                  | {"user": {"name": "Zoë & co", "age": 36.0}}
            ''                    | application/xml                   | <user><name>Zoë &amp; co</name><age>36</age></user>
            ''                    | text/plain                        | <user age="36"><name><![CDATA[Zoë & co]]></name></user>
            ''                    | application/x-www-form-urlencoded | name=Zo%C3%AB+%26+co&age=36
            ''                    | application/x-www-form-urlencoded | user[name]=Zoë+%26+co&user.age=36
            ''                    | application/x-www-form-urlencoded | data={"name": "Zoë %26 co", "age": 36}
            ?age=36               | application/json                  | {"name": "Zoë & co"}
            ?age=36&name=Zo%C3%AB%20%26%20co | application/json       | ''
            """)
    void everyFormOfInputCreatesTheSameUser(String query, String type, String body) {
        Answer created = admin.post("/rest/users" + query, type, body).expect(201);

        assertThat(created.text()).contains("\"name\":\"Zoë & co\"", "\"age\":36");
        assertThat(created.header("Location")).isEqualTo(created.at("/link"));
        assertThat(admin.get(created.header("Location")).text()).isEqualTo(created.text());
    }

    @Test
    void aMultipartFormCarriesTextAndFiles() {
        String body = String.join(
                "\r\n",
                "--b",
                "Content-Disposition: form-data; name=\"text\"",
                "",
                "Zoë\r\nline",
                "--b",
                "Content-Disposition: form-data; name=\"blob\"; filename=\"a.bin\"",
                "",
                "abc",
                "--b",
                "Content-Disposition: form-data; name=\"words[]\"",
                "",
                "one",
                "--b--",
                "");

        assertThat(anyone.post("/rest/types/echo", "multipart/form-data; boundary=b", body)
                        .expect(200)
                        .text())
                .contains("\"text\":\"Zoë\\r\\nline\"", "\"blob\":\"YWJj\"", "\"words\":[\"one\"]");
        anyone.post("/rest/types/echo", "multipart/form-data; boundary=b", body.substring(0, 70))
                .expect(400);
    }

    @Test
    void aFormNestsByItsNames() {
        String form =
                "words=a&words=b&points[1][x]=3&points[1][y]=4&points[0].x=1&points[0].y=2&counts[a.b]=5&grid[0]=1,2&origin={\"x\":0,\"y\":0}";

        assertThat(anyone.post("/rest/types/echo", FORM, form).expect(200).text())
                .contains(
                        "\"words\":[\"a\",\"b\"],\"points\":[{\"x\":1,\"y\":2},{\"x\":3,\"y\":4}],\"grid\":[[1,2]],\"counts\":{\"a.b\":5}",
                        "\"origin\":{\"x\":0,\"y\":0}");
    }

    @Test
    void whatIsAmbiguousOrUnsafeIsRefused() {
        assertThat(admin.json("POST", "/rest/users?name=A", "{\"name\": \"B\"}")
                        .expect(400)
                        .at("/detail"))
                .isEqualTo("name is given more than once");
        assertThat(admin.json("POST", "/rest/users", "{\"name\": \"A\", \"name\": \"B\"}")
                        .expect(400)
                        .at("/errors/0/field"))
                .isEqualTo("name");
        assertThat(admin.send("POST", "/rest/users?name=A&password=hunter2")
                        .expect(400)
                        .text())
                .contains("must not be sent in a URL")
                .doesNotContain("hunter2");
        assertThat(admin.send("POST", "/rpc?action=createUser&name=A&data=" + Http.encode("{\"password\": \"x\"}"))
                        .expect(400)
                        .at("/errors/0/field"))
                .isEqualTo("password");
        assertThat(admin.json("POST", "/rest/users", "{\"password\": hunter2}")
                        .expect(400)
                        .text())
                .contains("line 1")
                .doesNotContain("hunter2");
        assertThat(admin.post("/rest/users", "text/xml", "<!DOCTYPE u [<!ENTITY e 'x'>]><user><name>&e;</name></user>")
                        .expect(400)
                        .at("/detail"))
                .contains("DTD");
        assertThat(server.log()).doesNotContain("hunter2");
    }

    @Test
    void charactersThatBrowsersLeaveUnescapedAreServed() throws IOException {
        assertThat(Wire.ask(server, "GET /rest/notes/greeting?name={cities.id}|Zoë\""))
                .endsWith("{\"result\":\"Hello, {cities.id}|Zoë\\\"\"}");
        assertThat(Wire.ask(server, "GET /rest/notes/greeting?name=100%"))
                .contains("400", "write a percent sign as %25");
        assertThat(Wire.ask(server, "POST /rest/types/echo-strings?values[]=1&values[]=a;b"))
                .endsWith("{\"result\":[\"1\",\"a;b\"]}");
        assertThat(Wire.ask(server, "GET /rest/{x};y=1")).contains("404", "not_found");
        assertThat(Wire.ask(server, "GET /rest/notes/greeting?name=%E9")).contains("400", "name is not valid UTF-8");
    }

    @Test
    void aPageLinksToItsNeighboursAndKeepsItsQuery() {
        for (int i = 0; i < 5; i++) {
            admin.post("/rest/users", FORM, "name=Linked" + i + "&house=Link+Lane")
                    .expect(201);
        }
        for (String first : List.of("/rest/users?", "/rpc?action=listUsers&")) {
            Answer page = admin.get(first + "limit=2&search=" + Http.encode("house:\"Link Lane\""));
            Answer last = admin.get(admin.get(page.at("/pagination/next_page")).at("/pagination/next_page"));

            assertThat(page.json().get("pagination").fieldNames())
                    .toIterable()
                    .containsExactly("page", "first_page", "last_page", "next_page");
            assertThat(last.json().get("pagination").fieldNames())
                    .toIterable()
                    .containsExactly("page", "first_page", "last_page", "previous_page");
            assertThat(last.json().findValuesAsText("name")).containsExactly("Linked4");
            assertThat(admin.get(page.at("/pagination/last_page")).text()).isEqualTo(last.text());
        }
        assertThat(admin.get("/rest/users.xml?search=Linked3").xpath("concat(/users/user/name, /users/total_count)"))
                .isEqualTo("Linked31");
    }

    @Test
    void tagsMakeReadsAndWritesConditional() {
        String link = admin.post("/rest/users", FORM, "name=Tagged").at("/link");
        Answer read = admin.get(link);
        String xmlTag = admin.get(link + ".xml").header("ETag");

        assertThat(read.header("Cache-Control")).isEqualTo("private, no-cache");
        assertThat(admin.header("If-None-Match", "\"other\", W/" + read.header("ETag"))
                        .get(link)
                        .expect(304)
                        .text())
                .isEmpty();
        admin.header("If-None-Match", xmlTag).get(link).expect(200);
        Answer changed = admin.header("If-Match", xmlTag)
                .send("PATCH", link + "?house=New")
                .expect(200);
        assertThat(admin.header("If-Match", read.header("ETag"))
                        .send("DELETE", link)
                        .expect(412)
                        .at("/code"))
                .isEqualTo("precondition_failed");
        admin.header("If-None-Match", "*")
                .json("PUT", link, "{\"name\": \"X\"}")
                .expect(412);
        admin.header("If-Match", changed.header("ETag"))
                .header("X-HTTP-Method-Override", "DELETE")
                .send("POST", link)
                .expect(200);
        admin.header("If-Match", "*").send("DELETE", link).expect(412);
    }

    @Test
    void headHasTheHeadersOfGetAndLongRepliesAreCompressed() throws IOException {
        Answer plain = anyone.get("/openapi.json");
        Answer head = anyone.send("HEAD", "/rest/think-of-a-name").expect(200);
        Answer zipped = anyone.header("Accept-Encoding", "br, gzip").get("/openapi.json");

        assertThat(head.text()
                        + anyone.send("HEAD", "/openapi.json").expect(200).text())
                .isEmpty();
        assertThat(head.header("Content-Length")).isEqualTo(String.valueOf("{\"result\":\"Arthur Dent\"}".length()));
        assertThat(new GZIPInputStream(
                                new ByteArrayInputStream(zipped.response().body()))
                        .readAllBytes())
                .isEqualTo(plain.response().body());
        assertThat(zipped.header("Vary")).contains("Accept-Encoding");
        assertThat(anyone.header("Accept-Encoding", "gzip;q=0")
                        .get("/openapi.json")
                        .header("Content-Encoding"))
                .isNull();
    }

    @Test
    void aClientThatNamesNoVersionGetsTheOldest() {
        Http next = anyone.header("Accept", "application/vnd.triptych.v2+json");

        assertThat(anyone.get("/rest/notes/count").at("/result")).isEqualTo("1");
        assertThat(anyone.get("/rest/v2/notes/count").at("/result")).isEqualTo("2");
        assertThat(next.get("/rest/notes/count").at("/result")).isEqualTo("2");
        assertThat(next.get("/rest/v1/notes/count").at("/result")).isEqualTo("1");
        assertThat(anyone.get("/rpc/v2?action=notes.getCount").at("/result")).isEqualTo("2");
        assertThat(anyone.get("/soap/v2/notes?wsdl").text()).contains("urn:triptych:notes:v2", "getNovelty");
        assertThat(anyone.get("/openapi.json/v2").json().get("paths").has("/rest/v2/notes/novelty"))
                .isTrue();
        assertThat(anyone.get("/rest/v9/notes/count").expect(404).at("/detail")).contains("[1, 2]");
    }

    @Test
    void aServicesOwnFieldsWinOverControls() {
        String fields = "id=9007199254740993&format=plain&link=l&data=d&action=a";
        String note = "\"format\":\"plain\",\"link\":\"l\",\"data\":\"d\",\"action\":\"a\"";

        assertThat(anyone.post("/rest/notes/note", FORM, fields).text())
                .isEqualTo("{\"id\":9007199254740993," + note + "}");
        assertThat(anyone.post("/rpc?action=notes.postNote", FORM, fields).text())
                .contains(note);
        assertThat(anyone.send("POST", "/rpc?_format=xml&" + fields + "&_action=notes.postNote")
                        .xpath("/note/action"))
                .isEqualTo("a");
        assertThat(anyone.post("/rest/v2/notes/note", FORM, fields).text())
                .as("longs as strings")
                .startsWith("{\"id\":\"9007199254740993\"");
    }

    @Test
    void aChainsBodyTakesReferencesAndKeepsOtherText() {
        UnaryOperator<String> chain = house ->
                "{\"__query\": [\"/roles/1\", {\"method\": \"POST\", \"path\": \"/users\", \"body\": {\"name\": \"Chained\", \"house\": \""
                        + house + "\"}}]}";

        assertThat(admin.json("POST", "/rest", chain.apply("{roles.name}"))
                        .json()
                        .findValuesAsText("house"))
                .containsExactly("admin");
        assertThat(admin.json("POST", "/rest", chain.apply("{template.slot}"))
                        .json()
                        .findValuesAsText("house"))
                .containsExactly("{template.slot}");
        assertThat(admin.json("POST", "/rest", chain.apply("{rolse.name}"))
                        .expect(400)
                        .at("/detail"))
                .startsWith("__query[1]")
                .endsWith("did you mean 'roles'?");
    }

    @Test
    void htmlShowsStoredMarkupAsText() {
        String link = admin.post("/rest/users", FORM, "name=" + Http.encode("<script>alert(1)</script>"))
                .at("/link");

        Answer page = admin.get(link + ".html");

        assertThat(page.text())
                .contains("&lt;script&gt;alert(1)", "<a href=\"" + link + "\">")
                .doesNotContain("<script>");
        assertThat(page.header("Content-Security-Policy")).startsWith("default-src 'none'");
    }
}

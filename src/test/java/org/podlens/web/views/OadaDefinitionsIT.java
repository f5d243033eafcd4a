package org.podlens.web.views;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Scratch;

class OadaDefinitionsIT extends OadaSuite {
    private final String folder = fresh();

    @Test
    void aDefinitionSharesEverythingElse() {
        store(folder + "in/a", "{'name':'a','ssn':'hidden'}");
        String definition = register(oada("{'ssn':false}")).expect(201).header("Location");
        bind(definition, folder + "in/a", folder + "one").expect(201);
        bind(definition, folder + "in/", folder + "all/").expect(201);
        alice.putJson(folder + "in/a", json("{'name':'a','ssn':'hidden','later':1.50}"))
                .expect(204);
        store(folder + "in/b", "[{'ssn':'hidden'}]");

        for (String view : List.of("one", "all/a")) {
            assertThat(alice.get(folder + view).text()).isEqualTo(json("{'name':'a','later':1.50}"));
        }
        assertThat(seen(alice, folder + "one", "{'name':false}")).isEqualTo("{'later':1.50}");
        alice.get(folder + "all/b").expect(404);
    }

    @Test
    void aDefinitionNeitherFollowsLinksNorShowsTheSourcesHiddenKeys() throws IOException {
        store(folder + "secret", "{'pin':1234}");
        store(folder + "source", "{'a':" + link(folder + "secret") + "}");
        ObjectNode preview = object().put("type", "VIEW_RESOURCE").put("sourceResource", url(folder + "source"));
        preview.putObject("definition")
                .put("type", "oada")
                .set("query", new ObjectMapper().readTree(json("{'a.pin':true,'_id':true,'_meta':true}")));

        assertThat(alice.postJson("/views/bindings/preview", preview.toString())
                        .expect(200)
                        .text())
                .isEqualTo(json("{'a':" + link(folder + "secret") + "}"));
        assertThat(violationsOf(register(oada("{'a.$expand':true}"))))
                .singleElement()
                .asString()
                .startsWith("body query: At a.$expand");
    }

    @Test
    void aDefinitionHasNoSchemaAndKeepsTheLimits() {
        assertThat(violationsOf(register(oada("{}").put("schema", "type Query { a: Int }"))))
                .singleElement()
                .asString()
                .startsWith("body schema");
        assertThat(register(oada("{'" + "a.".repeat(10) + "a':false}"))
                        .expect(400)
                        .text())
                .contains("maximum query depth exceeded 11 > 10");
    }

    private static ObjectNode oada(String view) {
        return object().put("type", "oada").put("name", Scratch.name()).put("query", json(view));
    }
}

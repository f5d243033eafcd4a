package org.podlens.web.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.podlens.web.Routes;

class OpenApiTest {

    private static final Set<String> METHODS = Set.of("get", "head", "put", "post", "patch", "delete", "options");

    private final JsonNode document = new YAMLMapper().readTree(new File("src/main/webapp/META-INF/openapi.yaml"));

    OpenApiTest() throws IOException {}

    @Test
    void theDocumentHasExactlyTheRoutesThatTheServerHas() {
        Set<String> described = new TreeSet<>();
        document.get("paths")
                .forEachEntry((path, item) ->
                        METHODS.stream().filter(item::has).forEach(method -> described.add(method + " " + path)));
        List<String> served = new ClassFileImporter()
                .importUrl(Routes.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .map(JavaClass::reflect)
                        .flatMap(type -> Stream.of(type.getMethods()).flatMap(method -> routesOf(type, method)))
                        .toList();
        assertThat(described).containsExactlyInAnyOrderElementsOf(served);
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .noneMatch(reference -> document.at(reference.substring(1)).isMissingNode());
    }

    private static Stream<String> routesOf(Class<?> type, Method method) {
        Path below = method.getAnnotation(Path.class);
        String path = (type.getAnnotation(Path.class).value() + (below == null ? "" : "/" + below.value()))
                .replaceAll("\\{(\\w+):[^}]*}", "{$1}")
                .replace("//", "/");
        return Stream.of(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> verb.value().toLowerCase(Locale.ROOT) + " " + path);
    }
}

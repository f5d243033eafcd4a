package org.podlens.web.operations;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.podlens.web.views.ViewsSuite;

class OperationsIT extends ViewsSuite {

    @Test
    void healthNamesTheDatabaseAndTheBrokerAndReadinessOnlyTheDatabase() {
        eventually(() -> assertThat(anonymous.get("/health").expect(200).json().findValuesAsText("name"))
                .containsExactlyInAnyOrder("database", "broker"));
        assertThat(anonymous.get("/health/ready").expect(200).json().findValuesAsText("name"))
                .containsExactly("database");
        assertThat(anonymous
                        .get("/health/live")
                        .expect(200)
                        .json()
                        .get("status")
                        .asText())
                .isEqualTo("UP");
    }

    @Test
    void metricsCountRequestsAndMaterialisationsAndAreForOperatorsOnly() {
        String created = "podlens_request_duration_seconds_count{method=\"PUT\",status=\"201\"}";
        String batches = "podlens_materialisation_duration_seconds_count";
        double createdBefore = metric(created);
        double batchesBefore = metric(batches);
        alice.get(boundContact() + "view").expect(200);

        eventually(() -> assertThat(metric(created)).isGreaterThan(createdBefore));
        assertThat(metric(batches)).isGreaterThan(batchesBefore);
        assertThat(admin.get("/metrics").text())
                .contains("podlens_job_backlog ", "podlens_job_oldest_age_seconds ")
                .doesNotContain("alice");
        alice.get("/metrics").expect(403);
        anonymous.get("/metrics").expect(401);
    }

    @Test
    void theOpenApiDocumentComesAsYamlOrJsonAndNamesThisServer() {
        assertThat(anonymous.get("/openapi").expect(200).text()).contains("openapi: ", "/views/registry");
        assertThat(anonymous
                        .get("/openapi", "Accept", "application/json")
                        .json()
                        .at("/servers/0/url")
                        .asText())
                .isEqualTo(url(""));
    }

    private static double metric(String name) {
        return admin.get("/metrics")
                .expect(200)
                .text()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
                .sum();
    }
}

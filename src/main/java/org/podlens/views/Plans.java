package org.podlens.views;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Objects;
import org.podlens.projection.InvalidDefinition;
import org.podlens.projection.Plan;
import org.podlens.projection.ProjectionLimits;
import org.podlens.projection.QueryLimits;
import org.podlens.projection.graphql.GraphQlCompiler;
import org.podlens.projection.oada.OadaCompiler;
import org.podlens.refusal.Refusal;
import org.podlens.refusal.Violation;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;

/** Compiles selections, and keeps the plans of those in use. */
@ApplicationScoped
public class Plans {

    private final Cache<Selection, Plan> cache = Caffeine.newBuilder()
            .maximumSize(0)
            .expireAfterWrite(Duration.ZERO)
            .executor(Runnable::run)
            .build();

    @Inject
    Settings settings;

    /** Compiles a selection that a client has just sent, under the limits in force. */
    public Plan check(Selection selection) {
        try {
            return compile(selection, queryLimits());
        } catch (InvalidDefinition e) {
            throw Refusal.invalid(Violation.inBody(e.field(), String.valueOf(e.getMessage())));
        }
    }

    /** The plan of a selection that was accepted earlier. Lowering a query limit breaks no such selection. */
    public Plan of(Selection selection) {
        Plan plan = cache.getIfPresent(selection);
        if (plan != null) {
            return plan;
        }
        cache.policy().eviction().ifPresent(size -> size.setMaximum(settings.get(Setting.PLAN_CACHE_SIZE)));
        cache.policy()
                .expireAfterWrite()
                .ifPresent(age -> age.setExpiresAfter(settings.get(Setting.PLAN_CACHE_EXPIRY)));
        return cache.get(selection, accepted -> compile(accepted, QueryLimits.NONE));
    }

    public QueryLimits queryLimits() {
        return new QueryLimits(settings.get(Setting.MAX_QUERY_DEPTH), settings.get(Setting.MAX_QUERY_COMPLEXITY));
    }

    public ProjectionLimits limits() {
        return new ProjectionLimits(
                settings.get(Setting.MAX_LIST_SIZE),
                settings.get(Setting.MAX_JSON_NESTING),
                settings.get(Setting.MAX_RESOURCE_SIZE));
    }

    /** Names a set of limits. A view that was made under other limits counts as behind, and is made again. */
    static String termsOf(ProjectionLimits limits) {
        return limits.maxListSize() + "/" + limits.maxNesting() + "/" + limits.maxResultBytes();
    }

    private static Plan compile(Selection selection, QueryLimits limits) {
        return switch (selection.language()) {
            case GRAPHQL ->
                GraphQlCompiler.compile(Objects.requireNonNull(selection.schema()), selection.query(), limits);
            case OADA -> OadaCompiler.compileDefinition(selection.query(), limits);
        };
    }
}

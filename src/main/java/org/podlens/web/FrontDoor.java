package org.podlens.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.podlens.memory.MemoryBudget;
import org.podlens.metrics.Metrics;
import org.podlens.refusal.Refusal;
import org.podlens.web.reply.Problem;
import org.podlens.web.request.EscapedRequest;

/**
 * What every request passes first. It refuses what JAX-RS would choke on, sets the headers that every reply carries,
 * and holds the request's share of memory until the reply is written.
 */
@WebFilter(urlPatterns = "/*")
public class FrontDoor extends HttpFilter {

    /** Any other method is counted under one label, so that a client cannot make labels up. */
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "PUT", "POST", "PATCH", "DELETE", "OPTIONS");

    @Inject
    transient MemoryBudget memory;

    @Inject
    transient Metrics metrics;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        long start = System.nanoTime();
        response.setHeader("X-Content-Type-Options", "nosniff");
        MemoryBudget.Scope scope = memory.open();
        try {
            if (!Cors.answer(request, response)) {
                chain.doFilter(new EscapedRequest(request), response);
            }
        } catch (Refusal refusal) {
            Problem.of(refusal).send(request, response);
        } catch (RuntimeException | ServletException fault) {
            if (response.isCommitted()) {
                throw fault;
            }
            Problem.of(fault).send(request, response);
        } finally {
            scope.close();
            metrics.requestAnswered(
                    METHODS.contains(request.getMethod()) ? request.getMethod() : "OTHER", response.getStatus(), start);
        }
    }
}

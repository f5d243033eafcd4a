package org.podlens.web.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import org.podlens.access.Acr;
import org.podlens.audit.AccessLog;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.storage.ResourcePath;
import org.podlens.web.identity.CurrentCaller;

/** Makes an event of each 401 and 403. */
@Provider
@ApplicationScoped
public class RefusalFilter implements ContainerResponseFilter {
    private static final int LONGEST_METHOD = 10;

    @Inject
    CurrentCaller caller;

    @Inject
    AccessLog accessLog;

    @Inject
    LiveSettings settings;

    @Context
    HttpServletRequest request;

    @Override
    public void filter(ContainerRequestContext context, ContainerResponseContext response) {
        int status = response.getStatus();
        if (status == Response.Status.UNAUTHORIZED.getStatusCode()
                || status == Response.Status.FORBIDDEN.getStatusCode()) {
            String path = request.getRequestURI();
            BaseUrl base = settings.baseUrl();
            String method = context.getMethod();
            accessLog.refused(
                    caller.presumed(),
                    ResourcePath.inPodAt(
                            base.resolve(path.startsWith(Acr.ROUTE + "/") ? path.substring(Acr.ROUTE.length()) : path),
                            base),
                    path,
                    method.substring(0, Math.min(method.length(), LONGEST_METHOD)),
                    status);
        }
    }
}

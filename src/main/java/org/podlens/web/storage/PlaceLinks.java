package org.podlens.web.storage;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.ext.Provider;

/** Adds a path's links to any reply. Set on the servlet's response, they would be replaced by the reply's own links. */
@Provider
public class PlaceLinks implements ContainerResponseFilter {
    static final String ATTRIBUTE = PlaceLinks.class.getName();

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (request.getProperty(ATTRIBUTE) instanceof String links) {
            response.getHeaders().add("Link", links);
        }
    }
}

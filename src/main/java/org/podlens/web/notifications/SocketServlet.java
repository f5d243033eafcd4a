package org.podlens.web.notifications;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.podlens.notifications.Announcer;
import org.podlens.notifications.Channels;
import org.podlens.notifications.Listeners;
import org.podlens.refusal.Refusal;
import org.podlens.web.request.Parameters;

/** Upgrades a request to a WebSocket by hand, so that a refusal can still be problem details. */
@WebServlet(Channels.SOCKET_ROUTE)
public class SocketServlet extends HttpServlet {
    @Inject
    transient Channels channels;

    @Inject
    transient Announcer announcer;

    @Inject
    transient Listeners listeners;

    @Resource
    transient ManagedThreadFactory threads;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        Parameters parameters = new Parameters(request);
        String token = parameters.text("channel").orElse("");
        parameters.check();
        if (!request.getMethod().equals("GET")
                || !"websocket".equalsIgnoreCase(request.getHeader("Upgrade"))
                || request.getHeader("Sec-WebSocket-Key") == null
                || !"13".equals(request.getHeader("Sec-WebSocket-Version"))) {
            throw Refusal.invalid("This URL takes only a WebSocket handshake of version 13");
        }
        Socket socket = new Socket(channels.admit(token), announcer, listeners, threads);
        ServerEndpointConfig config = ServerEndpointConfig.Builder.create(Socket.class, Channels.SOCKET_ROUTE)
                .subprotocols(List.of(ChannelsResource.SUBPROTOCOL))
                .configurator(new ServerEndpointConfig.Configurator() {
                    @Override
                    public <T> T getEndpointInstance(Class<T> type) {
                        return type.cast(socket);
                    }
                })
                .build();
        ServletRequest bare = request;
        while (bare instanceof ServletRequestWrapper wrapper) {
            bare = wrapper.getRequest();
        }
        try {
            ((ServerContainer) getServletContext().getAttribute(ServerContainer.class.getName()))
                    .upgradeHttpToWebSocket(bare, response, config, Map.of());
        } catch (DeploymentException e) {
            throw new ServletException(e);
        }
    }
}

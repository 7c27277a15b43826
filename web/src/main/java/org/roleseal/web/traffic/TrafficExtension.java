package org.roleseal.web.traffic;

import io.undertow.server.HttpServerExchange;
import io.undertow.servlet.ServletExtension;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.core.ServletBlockingHttpExchange;
import io.undertow.servlet.handlers.ServletRequestContext;
import jakarta.servlet.ServletContext;
import java.io.IOException;

/** Puts {@link Traffic} in front of the application, in whichever WildFly it is deployed. */
public final class TrafficExtension implements ServletExtension {
  private final Limits limits;

  public TrafficExtension() {
    this(Limits.forHeap(Runtime.getRuntime().maxMemory()));
  }

  TrafficExtension(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void handleDeployment(DeploymentInfo deployment, ServletContext context) {
    Traffic traffic = new Traffic(limits);
    context.setAttribute(Traffic.class.getName(), traffic);
    deployment.addInitialHandlerChainWrapper(next -> exchange -> traffic.admit(exchange, next));
    deployment.addOuterHandlerChainWrapper(
        next ->
            exchange -> {
              exchange.startBlocking(new Undrained(exchange));
              next.handleRequest(exchange);
            });
  }

  /**
   * The servlet container reads an unwanted body to its end on the request's thread. This leaves
   * that to Undertow's core, which needs no thread for it.
   */
  private static final class Undrained extends ServletBlockingHttpExchange {
    private final HttpServerExchange exchange;

    Undrained(HttpServerExchange exchange) {
      super(exchange);
      this.exchange = exchange;
    }

    /** A connection that closes calls this too, while the request may still use its streams. */
    @Override
    public void close() throws IOException {
      if (!exchange.getConnection().isOpen()) {
        return;
      }
      if (exchange.isComplete()) {
        super.close();
      } else {
        exchange
            .getAttachment(ServletRequestContext.ATTACHMENT_KEY)
            .getOriginalResponse()
            .closeStreamAndWriter();
      }
    }
  }
}

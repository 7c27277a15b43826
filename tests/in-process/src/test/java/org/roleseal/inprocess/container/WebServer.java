package org.roleseal.inprocess.container;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.FilterInfo;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.ext.Provider;
import java.security.Principal;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jboss.resteasy.core.ResteasyDeploymentImpl;
import org.jboss.resteasy.plugins.server.servlet.HttpServlet30Dispatcher;
import org.jboss.resteasy.spi.ResteasyDeployment;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.launcher.Loopback;

/**
 * Serves one node's real resources and filters on loopback. Only the check of tokens is not real.
 */
public final class WebServer implements AutoCloseable {
  private final DeploymentManager deployment;
  private final Undertow server;

  /**
   * @param tokens says who holds an access token
   * @param inFront a test's filters, which see each request first
   */
  public WebServer(
      Container beans,
      int port,
      Function<String, Optional<Identity>> tokens,
      List<Filter> inFront) {
    DeploymentInfo info =
        Servlets.deployment()
            .setDeploymentName("roleseal")
            .setContextPath("/")
            .setClassLoader(WebServer.class.getClassLoader())
            .addServletContextAttribute(ResteasyDeployment.class.getName(), resources(beans))
            .addServlet(
                Servlets.servlet(HttpServlet30Dispatcher.class)
                    .setLoadOnStartup(1)
                    .addInitParam("resteasy.servlet.mapping.prefix", ServerAddress.API_ROOT)
                    .addMapping(ServerAddress.API_ROOT + "/*"));
    inFront.forEach(filter -> addFilter(info, filter));
    addFilter(info, new RequestContext(beans, tokens));
    ProductClasses.with(WebFilter.class)
        .forEach(type -> addFilter(info, (Filter) beans.bean(type)));
    deployment = Servlets.newContainer().addDeployment(info);
    deployment.deploy();
    try {
      server =
          Undertow.builder()
              .addHttpListener(port, Loopback.address(port).getHost())
              .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, Long.MAX_VALUE)
              .setIoThreads(1)
              .setWorkerThreads(64)
              .setDirectBuffers(false)
              .setHandler(Handlers.path(Handlers.httpContinueRead(deployment.start())))
              .build();
    } catch (ServletException e) {
      throw new IllegalStateException(e);
    }
    server.start();
  }

  @Override
  public void close() {
    server.stop();
    deployment.undeploy();
  }

  private static ResteasyDeployment resources(Container beans) {
    ResteasyDeployment resteasy = new ResteasyDeploymentImpl();
    ProductClasses.with(Path.class).map(beans::bean).forEach(resteasy.getResources()::add);
    ProductClasses.with(Provider.class).map(beans::bean).forEach(resteasy.getProviders()::add);
    return resteasy;
  }

  private static void addFilter(DeploymentInfo info, Filter filter) {
    String name = filter.getClass().getName();
    info.addFilter(new FilterInfo(name, filter.getClass(), new ImmediateInstanceFactory<>(filter)))
        .addFilterUrlMapping(name, "/*", DispatcherType.REQUEST);
  }

  /** Gives a request its caller, its scope and the node's time. */
  private static final class RequestContext extends HttpFilter {
    private final Container beans;
    private final Function<String, Optional<Identity>> tokens;

    RequestContext(Container beans, Function<String, Optional<Identity>> tokens) {
      this.beans = beans;
      this.tokens = tokens;
    }

    @Override
    protected void doFilter(
        HttpServletRequest request, HttpServletResponse response, FilterChain chain)
        throws ServletException {
      response.setDateHeader("Date", beans.bean(InstantSource.class).millis());
      Optional<Identity> caller =
          Optional.ofNullable(request.getHeader("Authorization"))
              .flatMap(header -> tokens.apply(header.replaceFirst("^Bearer ", "")));
      var signedIn =
          new HttpServletRequestWrapper(request) {
            @Override
            public Principal getUserPrincipal() {
              return caller.map(Identity::principal).orElse(null);
            }
          };
      RequestContextController scope = beans.bean(RequestContextController.class);
      scope.activate();
      try {
        ScopedValue.where(Identity.CURRENT, caller.orElse(Identity.ANONYMOUS))
            .call(
                () -> {
                  chain.doFilter(signedIn, response);
                  return caller;
                });
      } catch (Exception e) {
        throw new ServletException(e);
      } finally {
        scope.deactivate();
      }
    }
  }
}

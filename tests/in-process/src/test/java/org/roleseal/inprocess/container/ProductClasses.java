package org.roleseal.inprocess.container;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ScanResult;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.servlet.annotation.WebFilter;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.stream.Stream;

/** The server's classes, found as a deployment finds them: a new bean or route needs no entry. */
final class ProductClasses {
  private static final List<Class<? extends Annotation>> MARKS =
      List.of(
          Stateless.class,
          Singleton.class,
          ApplicationScoped.class,
          RequestScoped.class,
          Dependent.class,
          Path.class,
          Provider.class,
          WebFilter.class);

  static final List<Class<?>> ALL = scan();

  private ProductClasses() {}

  static Stream<Class<?>> with(Class<? extends Annotation> annotation) {
    return ALL.stream().filter(type -> type.isAnnotationPresent(annotation));
  }

  private static List<Class<?>> scan() {
    try (ScanResult found =
        new ClassGraph()
            .acceptPackages("org.roleseal.ejb", "org.roleseal.persistence", "org.roleseal.web")
            .enableAnnotationInfo()
            .ignoreClassVisibility()
            .scan()) {
      return found
          .getAllClasses()
          .filter(type -> MARKS.stream().anyMatch(type::hasAnnotation))
          .loadClasses();
    }
  }
}

package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.apiguardian.api.API;
import org.junit.platform.commons.annotation.Testable;

/** Makes each case in some OpenSCENARIO files a test. Put it on an empty class whose name ends in {@code Test}. */
@API(status = STABLE, since = "0.1")
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Testable
public @interface RoadtestSuite {
    /** Files and folders, from the working directory or, after {@code classpath:}, from the class path. */
    String[] value();

    /** Settings as {@code KEY=VALUE}. They win over {@code roadtest.yaml}, and lose to {@code -Droadtest.KEY}. */
    String[] settings() default {};
}

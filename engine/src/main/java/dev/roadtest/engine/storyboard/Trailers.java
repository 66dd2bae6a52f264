package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Tow;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.engine.xosc.model.Things;

/** Hitches trailers to their tractors. */
record Trailers(Cast cast) {
    /** The trailer that a vehicle's declaration names or holds, if any. Exporters write an empty name for none. */
    void hitchDeclared(Entity tractor) {
        Things.Vehicle vehicle = cast.declared(tractor).object.vehicle;
        Things.Trailer given = vehicle == null ? null : vehicle.trailer;
        if (given != null && given.trailer != null) {
            connect(tractor, tractor.name() + Cast.TRAILER, given).start();
        } else if (given != null && given.trailerRef != null && !given.trailerRef.entityRef.isEmpty()) {
            connect(tractor, given.trailerRef.entityRef, given).start();
        }
    }

    Action connect(Entity tractor, String name, Node where) {
        Entity trailer = cast.entity(name, where);
        Things.Vehicle front = cast.declared(tractor).object.vehicle;
        Things.Vehicle back = cast.declared(trailer).object.vehicle;
        Things.Coupling hitch = front == null ? null : front.trailerHitch;
        Things.Coupling coupler = back == null ? null : back.trailerCoupler;
        if (hitch == null || coupler == null) {
            throw where.error(tractor.name() + " needs a TrailerHitch, and " + name + " a TrailerCoupler");
        }
        cast.declared(trailer).added = true;
        cast.declared(tractor).towing = where.source;
        return () -> {
            if (trailer.equals(tractor) || trailer.pulls(tractor)) {
                throw where.error(tractor.name() + " would pull itself");
            }
            tractor.hitch(new Tow(trailer, hitch.dx, coupler.dx));
        };
    }
}

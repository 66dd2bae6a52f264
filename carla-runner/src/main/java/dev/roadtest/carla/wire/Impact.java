package dev.roadtest.carla.wire;

import java.io.IOException;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;

/**
 * A collision sensor's event.
 *
 * @param other scenery has id 0 and a blueprint {@code static.<tag>}
 * @param impulse N·s
 */
public record Impact(long frame, ServerActor other, Vec impulse) {
    public static Impact decode(SensorStream.Message message) {
        try (MessageUnpacker in =
                MessagePack.newDefaultUnpacker(message.payload().array())) {
            Node event = Msgpack.read(in);
            return new Impact(message.frame(), ServerActor.decode(event.at(1)), Vec.decode(event.at(2)));
        } catch (IOException | MessagePackException e) {
            throw Node.unexpected("a collision event that cannot be read");
        }
    }
}

package dev.roadtest.uapbev.traffic;

/** A short row of occupied cells, by its Frenet bounds in metres from the centre of the patch that it is part of. */
public record Strip(double rear, double front, double right, double left) {
    Strip moved(double along, double across) {
        return new Strip(rear + along, front + along, right + across, left + across);
    }
}

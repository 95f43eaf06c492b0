package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.powerflow.internal.model.ControlledElement;

/** The taps and capacitors that a circuit's controls move, as any context of that circuit holds them. */
final class ControlledElements {
    private final List<ControlledElement> elements = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();

    /** The winding is counted from 1, and is 0 for a capacitor. */
    private record Place(int element, int winding) {}

    ControlledElements(DssContext engine, ElementInventory inventory) {
        List<String> names = engine.elements();
        for (String control : inventory.of("regcontrol")) {
            String name = movedBy(control, inventory);
            int winding = (int) inventory.select(control).number("tapwinding");
            if (inventory.has(name) && rowOf(name) < 0) {
                double range = ofWinding(engine, name, winding, "maxtap") - ofWinding(engine, name, winding, "mintap");
                elements.add(new ControlledElement(name, range / ofWinding(engine, name, winding, "numtaps")));
                places.add(new Place(names.indexOf(name), winding));
            }
        }
        for (String control : inventory.of("capcontrol")) {
            String name = movedBy(control, inventory);
            if (inventory.has(name) && rowOf(name) < 0) {
                elements.add(new ControlledElement(name, 1));
                places.add(new Place(names.indexOf(name), 0));
            }
        }
    }

    /** The "class.name" of what a RegControl or a CapControl acts on. */
    static String movedBy(String control, ElementInventory inventory) {
        if (control.startsWith("capcontrol.")) {
            return "capacitor." + inventory.select(control).property("capacitor");
        }
        String name = inventory.select(control).property("transformer");
        return inventory.has("autotrans." + name) ? "autotrans." + name : "transformer." + name;
    }

    static double ofWinding(DssContext engine, String transformer, int winding, String property) {
        engine.run("edit " + Argument.quote(transformer) + " wdg=" + winding);
        return Double.parseDouble(engine.query(transformer + "." + property));
    }

    List<ControlledElement> elements() {
        return elements;
    }

    /** That of the tap, counted from 1; 0 for a capacitor. */
    int winding(int row) {
        return places.get(row).winding();
    }

    /** -1 if no control moves this "class.name". */
    int rowOf(String name) {
        return elements.stream().map(ControlledElement::name).toList().indexOf(name);
    }

    double[] positions(DssContext engine) {
        return IntStream.range(0, places.size())
                .mapToDouble(row -> position(engine, row))
                .toArray();
    }

    /** As a control would. A capacitor must have one step. */
    void move(DssContext engine, int row, double position) {
        if (position == position(engine, row)) {
            return;
        }
        String name = Argument.quote(elements.get(row).name());
        int winding = places.get(row).winding();
        if (winding > 0) {
            engine.run("edit " + name + " wdg=" + winding + " tap=" + position);
        } else {
            engine.run("edit " + name + " states=[" + (int) position + "]");
            engine.run((position > 0 ? "close " : "open ") + name + " 1");
        }
    }

    double position(DssContext engine, int row) {
        Place place = places.get(row);
        engine.select(place.element());
        if (place.winding() == 0) {
            return engine.isOpen(1, 0) ? 0 : 1;
        }
        return CurrentRatings.numbers(engine.property("taps"))[place.winding() - 1];
    }
}

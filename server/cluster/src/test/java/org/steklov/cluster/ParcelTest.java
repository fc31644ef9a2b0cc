package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.step.InterfaceShares;

class ParcelTest {
    @Test
    void onlyOurOwnClassesAreDeserialized() {
        Order order = new Order.Open(UUID.randomUUID());
        assertThat(new Parcel("", order).content()).isEqualTo(order);
        assertThatThrownBy(new Parcel("", new File("foreign"))::content).hasMessageContaining("refused");
    }

    @Test
    void numbersTravelBareAndArriveInTheirPlaces() {
        double[] values = new Random(1).doubles(1000).toArray();
        double[] rates = new Random(2).doubles(1000).toArray();
        Packing packing = Packing.of(new LocalState(3, values, rates, 4));
        assertThat(packing.numbers()).hasSize(2000);
        assertThat(packing.structure().length).isLessThan(300);
        assertThat(packing.open()).usingRecursiveComparison().isEqualTo(new LocalState(3, values, rates, 4));
    }

    @Test
    void nestedAndSharedArraysKeepTheirShape() {
        double[] shared = {1, 2};
        InterfaceShares.Rows sent = new InterfaceShares.Rows(new double[][] {shared, {}}, new double[][] {{3}, shared});
        InterfaceShares.Rows received = (InterfaceShares.Rows) Packing.of(sent).open();
        assertThat(received).usingRecursiveComparison().isEqualTo(sent);
        assertThat(received.sums()[0]).isSameAs(received.pulls()[1]);
    }
}

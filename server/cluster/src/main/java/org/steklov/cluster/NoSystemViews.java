package org.steklov.cluster;

import java.util.function.Predicate;
import org.apache.ignite.spi.IgniteSpiAdapter;
import org.apache.ignite.spi.IgniteSpiMultipleInstancesSupport;
import org.apache.ignite.spi.systemview.ReadOnlySystemViewRegistry;
import org.apache.ignite.spi.systemview.SystemViewExporterSpi;
import org.apache.ignite.spi.systemview.view.SystemView;

/** Exports nothing. Given no exporter, Ignite takes that for JMX, which is off, and logs an error for each view. */
@IgniteSpiMultipleInstancesSupport(true)
final class NoSystemViews extends IgniteSpiAdapter implements SystemViewExporterSpi {
    @Override
    public void setSystemViewRegistry(ReadOnlySystemViewRegistry registry) {}

    @Override
    public void setExportFilter(Predicate<SystemView<?>> filter) {}

    @Override
    public void spiStart(String instance) {}

    @Override
    public void spiStop() {}
}

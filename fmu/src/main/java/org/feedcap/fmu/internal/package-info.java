/**
 * What the other modules use: {@link org.feedcap.fmu.internal.exporter.HouseholdExporter} writes a household as an FMU,
 * and {@link org.feedcap.fmu.internal.exporter.ExportedControllers} steps households as FMUs through FMI4j.
 */
package org.feedcap.fmu.internal;

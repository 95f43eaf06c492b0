/** Declared parameters and their values. Case files, help texts and FMU descriptions are all made from these. */
package org.feedcap.controllers.internal.settings;

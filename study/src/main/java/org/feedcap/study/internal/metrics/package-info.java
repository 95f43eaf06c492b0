/** Energy and cost per household and scenario, and statistics over repeated runs. */
package org.feedcap.study.internal.metrics;

package org.feedcap.controllers.internal.forecast;

/** What can be forecast: the household's powers in kW, and prices per kWh. */
public enum ForecastQuantity {
    PV("pv_forecast"),
    LOAD("load_forecast"),
    BUY_PRICE("price_forecast"),
    SELL_PRICE("price_forecast");

    private final String key;

    ForecastQuantity(String key) {
        this.key = key;
    }

    /** The key with which users choose this forecast. Both prices share one. */
    public String key() {
        return key;
    }

    public boolean isPrice() {
        return this == BUY_PRICE || this == SELL_PRICE;
    }
}

/** One column of the regression, with a value for each period of a timeline. */
export interface CalendarRegressor {
  name: string;
  values: Float64Array;
}

package s3ca.learn;

import s3ca.model.Time;

/**
 * What shows the unit of time of a model's log.
 *
 * @param meanDelay unknown if it had no log
 * @param end the last moment of its log, if that had numbers; unknown too for a model of the first format
 */
public record ModelTimes(Time meanDelay, Time end) {}

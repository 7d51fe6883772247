package s3ca.options;

/** What it means if the rows of one join differ in their amount or their referrer. */
public enum Repeats {
    /** Each is a payment, such as to one side or one level. */
    ADD,
    /** Each corrects those before it. */
    LAST
}

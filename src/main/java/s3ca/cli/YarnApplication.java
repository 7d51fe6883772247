package s3ca.cli;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;

/**
 * Tells YARN how a driver in cluster mode ended, where Spark would not. Spark registers with YARN only when a context starts, and
 * leaves every failure to be retried. So a run with nothing to do would count as failed, and bad input would be tried again.
 */
final class YarnApplication {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private YarnApplication() {}

    /** Ends the application for good. The message reaches {@code spark-submit} as its diagnostics. */
    static void finish(boolean registered, boolean succeeded, String message) throws IOException {
        ApplicationMasterProtocol manager = ClientRMProxy.createRMProxy(
                new YarnConfiguration(Sessions.hadoopConfiguration()), ApplicationMasterProtocol.class);
        FinishApplicationMasterRequest request = FinishApplicationMasterRequest.newInstance(
                succeeded ? FinalApplicationStatus.SUCCEEDED : FinalApplicationStatus.FAILED, message, "");
        try {
            if (!registered) {
                manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
            }
            // It says yes once it has stored the outcome.
            while (!manager.finishApplicationMaster(request).getIsUnregistered()) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        } catch (YarnException e) {
            throw new IOException(e);
        }
    }
}

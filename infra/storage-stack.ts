import { CfnOutput, Duration, RemovalPolicy, Stack } from "aws-cdk-lib";
import { AttributeType, BillingMode, Table } from "aws-cdk-lib/aws-dynamodb";
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  type CfnBucket,
  type LifecycleRule,
} from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { INDEXES } from "../functions/store/indexes.js";
import { FOLDERS } from "../functions/store/keys.js";

const PRIVATE: BucketProps = {
  encryption: BucketEncryption.S3_MANAGED,
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  enforceSSL: true,
  versioned: true,
  removalPolicy: RemovalPolicy.RETAIN,
};

function expiring(days: number, prefix?: string): LifecycleRule {
  return { prefix, expiration: Duration.days(days), noncurrentVersionExpiration: Duration.days(1) };
}

const text = (name: string): { name: string; type: AttributeType } => ({ name, type: AttributeType.STRING });

/** Everything that holds data. All of it outlives the stack. */
export class StorageStack extends Stack {
  readonly data: Bucket;
  /** A bucket of its own, so that those who may send reports can reach nothing else. */
  readonly inbox: Bucket;
  readonly table: Table;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const serverAccessLogsBucket = new Bucket(this, "AccessLogs", { ...PRIVATE, lifecycleRules: [expiring(90)] });

    this.data = new Bucket(this, "Data", {
      ...PRIVATE,
      serverAccessLogsBucket,
      serverAccessLogsPrefix: "data/",
      lifecycleRules: [expiring(7, FOLDERS.uploads), expiring(7, FOLDERS.work)],
    });

    this.inbox = new Bucket(this, "Inbox", {
      ...PRIVATE,
      serverAccessLogsBucket,
      serverAccessLogsPrefix: "inbox/",
      lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(7) }],
    });
    // The construct's own eventBridgeEnabled would deploy a custom resource to set this.
    (this.inbox.node.defaultChild as CfnBucket).notificationConfiguration = {
      eventBridgeConfiguration: { eventBridgeEnabled: true },
    };

    this.table = new Table(this, "Table", {
      partitionKey: text("pk"),
      sortKey: text("sk"),
      billingMode: BillingMode.PAY_PER_REQUEST,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });
    for (const [indexName, { partition, sort }] of Object.entries(INDEXES)) {
      this.table.addGlobalSecondaryIndex({ indexName, partitionKey: text(partition), sortKey: text(sort) });
    }

    new CfnOutput(this, "InboxBucket", { value: this.inbox.bucketName });
    new CfnOutput(this, "DataBucket", { value: this.data.bucketName });
  }
}

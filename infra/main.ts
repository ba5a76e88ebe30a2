import { App, Tags, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { InputError } from "../shared/errors.js";
import { ApiStack } from "./api-stack.js";
import { PlanningStack } from "./planning-stack.js";
import { readSettings } from "./settings.js";
import { StorageStack } from "./storage-stack.js";

try {
  const app = new App({ autoSynth: false });
  const settings = readSettings(app.node);
  const storage = new StorageStack(app, `${settings.name}-storage`);
  const planning = new PlanningStack(app, `${settings.name}-planning`, { settings, storage });
  new ApiStack(app, `${settings.name}-api`, planning);
  Tags.of(app).add("application", settings.name);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  app.synth();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}

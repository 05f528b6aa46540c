// The entry point of the layout worker. The host bundles it, and tells GraphView how to start it.
import { instance } from "@viz-js/viz";
import { layoutService } from "./layout-service";
import { serve } from "./supervisor";

serve(layoutService(instance()));

import 'sconce/hydrate';
import 'sconce/elements/list';
import 'sconce/elements/tabs';
import 'trial-elements';

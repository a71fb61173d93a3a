import 'sconce/elements/field';
import 'sconce/elements/list';
import 'sconce/elements/tabs';
import 'trial-elements';

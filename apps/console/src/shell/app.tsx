import { Route, Switch } from 'wouter';
import { IdentityContext, useSession } from '../api/identity';
import { FollowLink, SignIn } from '../screens/sign-in/sign-in';
import { Loaded } from '../ui/states';
import { Shell } from './shell';

export const App = () => (
  <Switch>
    <Route path="/sign-in/:token">{({ token }) => <FollowLink key={token} token={token} />}</Route>
    <Route>
      <Gate />
    </Route>
  </Switch>
);

function Gate() {
  return (
    <Loaded from={useSession()}>
      {(identity) =>
        identity ? (
          <IdentityContext value={identity}>
            <Shell key={identity.keyId} />
          </IdentityContext>
        ) : (
          <SignIn />
        )
      }
    </Loaded>
  );
}

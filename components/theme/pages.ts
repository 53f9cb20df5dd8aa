// The pages that the server can ask for by name. Each returns a `Document`, or another component that does.
export { PanelPage } from '../admin/panel-page';
export { AccountPage } from './accounts/account-page';
export {
  ButtonPage,
  ForgotPage,
  LoginPage,
  MessagePage,
  RegisterPage,
  ResetPage,
} from './accounts/entrance-pages';
export { PasswordPage } from './accounts/password-form';
export { ChosenPlanPage, JoinPage } from './billing/join-page';
export { RefusedCommentPage } from './comments/comment-form';
export { ContentPage, OwnPage } from './content-page';
export { SiteFormPage } from './forms/site-form';
export { SubscribePage } from './parts/subscribe-box';
export { ErrorPage } from './templates/error';
export { SearchPage } from './templates/search';

import { buildOptions, parseOptions, readRouterAlert, routerAlertOption } from "@inet/ip6-opt";
import { createSocket, type Socket } from "@inet/socket";

const socket: Socket = createSocket();

socket.on("message", (message, { address, headers }) => {
  const [option] = parseOptions(headers[0].bytes).options;
  console.log(`${message} from ${address}, Router Alert ${readRouterAlert(option)}`);
  socket.close();
});

socket.bind(0, "::1", () => {
  const hopByHop = buildOptions([routerAlertOption(1)]);
  socket.send("hello", socket.address().port, "::1", { hopByHop });
});

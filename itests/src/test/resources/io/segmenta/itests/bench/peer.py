"""Shows a topic on a MAX7219 module, as one would without Segmenta.

Usage: peer.py PORT TOPIC
"""

import sys

from luma.core.interface.serial import noop, spi  # type: ignore[import]
from luma.core.virtual import sevensegment  # type: ignore[import]
from luma.led_matrix.device import max7219  # type: ignore[import]
from paho.mqtt.client import Client, MQTTMessage


def main(port: int, topic: str) -> None:
    display = sevensegment(max7219(spi(port=0, device=0, gpio=noop())))

    def subscribe(client: Client, *_: object) -> None:
        client.subscribe(topic, qos=1)

    def show(_client: Client, _data: object, message: MQTTMessage) -> None:
        display.text = message.payload.decode().rjust(8)

    client = Client()
    client.on_connect = subscribe
    client.on_message = show
    client.connect("127.0.0.1", port)
    client.loop_forever()


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])

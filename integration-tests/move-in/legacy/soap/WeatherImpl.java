package legacy.soap;

import jakarta.jws.WebService;
import legacy.weather.Forecast;
import legacy.weather.Sky;
import legacy.weather.UnknownCity;
import legacy.weather.Weather;

/** WSDL first: the package legacy.weather is what wsdl2java makes of wsdl/weather.wsdl. */
@WebService(
        serviceName = "WeatherService",
        portName = "WeatherPort",
        targetNamespace = "http://weather.legacy",
        wsdlLocation = "wsdl/weather.wsdl",
        endpointInterface = "legacy.weather.Weather")
public class WeatherImpl implements Weather {
    public Forecast getForecast(String city) throws UnknownCity {
        if (!city.equals("Oslo")) {
            throw new UnknownCity("No such city", city);
        }
        Forecast forecast = new Forecast();
        forecast.setSky(Sky.PARTLY_CLOUDY);
        forecast.setSnowCm(12);
        return forecast;
    }
}

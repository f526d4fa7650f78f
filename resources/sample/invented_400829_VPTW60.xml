<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for Taifu's sample. JMA did not issue it, and this storm never existed. -->
<!-- Taifu のサンプル用の架空の電文です。気象庁が発表したものではありません。 -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control>
<Title>台風解析・予報情報（５日予報）（Ｈ３０）</Title>
<DateTime>2040-08-29T00:45:00Z</DateTime>
<Status>通常</Status>
</Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
<EventID>TC4009</EventID>
<InfoType>発表</InfoType>
<Serial>41</Serial>
</Head>
<Body xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<MeteorologicalInfos>
<MeteorologicalInfo>
<DateTime type="実況">2040-08-29T09:00:00+09:00</DateTime>
<Item>
<Kind>
<Property>
<TyphoonNamePart>
<Name>HAYATE</Name>
<Number>4003</Number>
<Remark/>
</TyphoonNamePart>
</Property>
</Kind>
<Kind>
<Property>
<ClassPart>
<jmx_eb:TyphoonClass>台風(TY)</jmx_eb:TyphoonClass>
</ClassPart>
</Property>
</Kind>
<Kind>
<Property>
<CenterPart>
<jmx_eb:Coordinate type="中心位置（度分）">+2354+13248/</jmx_eb:Coordinate>
<jmx_eb:Coordinate type="中心位置（度）">+23.9+132.8/</jmx_eb:Coordinate>
<jmx_eb:Pressure unit="hPa">935</jmx_eb:Pressure>
</CenterPart>
</Property>
</Kind>
<Kind>
<Property>
<WindPart>
<jmx_eb:WindSpeed unit="m/s" type="最大風速">47</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大風速">95</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大瞬間風速">142</jmx_eb:WindSpeed>
</WindPart>
<WarningAreaPart type="暴風域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">170</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">90</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
<WarningAreaPart type="強風域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction>東</jmx_eb:Direction>
<jmx_eb:Radius unit="km">350</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">190</jmx_eb:Radius>
</jmx_eb:Axis>
<jmx_eb:Axis>
<jmx_eb:Direction>西</jmx_eb:Direction>
<jmx_eb:Radius unit="km">260</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">140</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
</Property>
</Kind>
</Item>
</MeteorologicalInfo>
<MeteorologicalInfo>
<DateTime type="予報　12時間後">2040-08-29T21:00:00+09:00</DateTime>
<Item>
<Kind>
<Property>
<ClassPart>
<jmx_eb:TyphoonClass>台風(TY)</jmx_eb:TyphoonClass>
</ClassPart>
</Property>
</Kind>
<Kind>
<Property>
<CenterPart>
<ProbabilityCircle>
<jmx_eb:BasePoint type="中心位置（度分）">+2600+13230/</jmx_eb:BasePoint>
<jmx_eb:BasePoint type="中心位置（度）">+26.0+132.5/</jmx_eb:BasePoint>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">50</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">25</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</ProbabilityCircle>
<jmx_eb:Pressure unit="hPa">935</jmx_eb:Pressure>
</CenterPart>
</Property>
</Kind>
<Kind>
<Property>
<WindPart>
<jmx_eb:WindSpeed unit="m/s" type="最大風速">47</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大風速">95</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大瞬間風速">142</jmx_eb:WindSpeed>
</WindPart>
<WarningAreaPart type="暴風警戒域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">210</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">115</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
</Property>
</Kind>
</Item>
</MeteorologicalInfo>
<MeteorologicalInfo>
<DateTime type="予報　24時間後">2040-08-30T09:00:00+09:00</DateTime>
<Item>
<Kind>
<Property>
<ClassPart>
<jmx_eb:TyphoonClass>台風(TY)</jmx_eb:TyphoonClass>
</ClassPart>
</Property>
</Kind>
<Kind>
<Property>
<CenterPart>
<ProbabilityCircle>
<jmx_eb:BasePoint type="中心位置（度分）">+2818+13236/</jmx_eb:BasePoint>
<jmx_eb:BasePoint type="中心位置（度）">+28.3+132.6/</jmx_eb:BasePoint>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">70</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">40</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</ProbabilityCircle>
<jmx_eb:Pressure unit="hPa">940</jmx_eb:Pressure>
</CenterPart>
</Property>
</Kind>
<Kind>
<Property>
<WindPart>
<jmx_eb:WindSpeed unit="m/s" type="最大風速">45</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大風速">90</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大瞬間風速">135</jmx_eb:WindSpeed>
</WindPart>
<WarningAreaPart type="暴風警戒域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">230</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">125</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
</Property>
</Kind>
</Item>
</MeteorologicalInfo>
<MeteorologicalInfo>
<DateTime type="予報　48時間後">2040-08-31T09:00:00+09:00</DateTime>
<Item>
<Kind>
<Property>
<ClassPart>
<jmx_eb:TyphoonClass>台風(TY)</jmx_eb:TyphoonClass>
</ClassPart>
</Property>
</Kind>
<Kind>
<Property>
<CenterPart>
<ProbabilityCircle>
<jmx_eb:BasePoint type="中心位置（度分）">+3400+13500/</jmx_eb:BasePoint>
<jmx_eb:BasePoint type="中心位置（度）">+34.0+135.0/</jmx_eb:BasePoint>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">130</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">70</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</ProbabilityCircle>
<jmx_eb:Pressure unit="hPa">960</jmx_eb:Pressure>
</CenterPart>
</Property>
</Kind>
<Kind>
<Property>
<WindPart>
<jmx_eb:WindSpeed unit="m/s" type="最大風速">37</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大風速">75</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大瞬間風速">112</jmx_eb:WindSpeed>
</WindPart>
<WarningAreaPart type="暴風警戒域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">260</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">140</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
</Property>
</Kind>
</Item>
</MeteorologicalInfo>
<MeteorologicalInfo>
<DateTime type="予報　72時間後">2040-09-01T09:00:00+09:00</DateTime>
<Item>
<Kind>
<Property>
<ClassPart>
<jmx_eb:TyphoonClass>温帯低気圧(LOW)</jmx_eb:TyphoonClass>
</ClassPart>
</Property>
</Kind>
<Kind>
<Property>
<CenterPart>
<ProbabilityCircle>
<jmx_eb:BasePoint type="中心位置（度分）">+4148+14248/</jmx_eb:BasePoint>
<jmx_eb:BasePoint type="中心位置（度）">+41.8+142.8/</jmx_eb:BasePoint>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km">220</jmx_eb:Radius>
<jmx_eb:Radius unit="海里">120</jmx_eb:Radius>
</jmx_eb:Axis>
</jmx_eb:Axes>
</ProbabilityCircle>
<jmx_eb:Pressure unit="hPa">985</jmx_eb:Pressure>
</CenterPart>
</Property>
</Kind>
<Kind>
<Property>
<WindPart>
<jmx_eb:WindSpeed unit="m/s" type="最大風速">22</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大風速">45</jmx_eb:WindSpeed>
<jmx_eb:WindSpeed unit="ノット" type="最大瞬間風速">67</jmx_eb:WindSpeed>
</WindPart>
<WarningAreaPart type="暴風警戒域">
<jmx_eb:Circle>
<jmx_eb:Axes>
<jmx_eb:Axis>
<jmx_eb:Direction/>
<jmx_eb:Radius unit="km"/>
<jmx_eb:Radius unit="海里"/>
</jmx_eb:Axis>
</jmx_eb:Axes>
</jmx_eb:Circle>
</WarningAreaPart>
</Property>
</Kind>
</Item>
</MeteorologicalInfo>
</MeteorologicalInfos>
</Body>
</Report>

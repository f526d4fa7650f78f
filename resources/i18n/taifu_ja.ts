<?xml version="1.0" encoding="utf-8"?>
<!-- The Japanese is model-made. -->
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>Taifu</name>
    <message>
      <source>0.05 to 0.1</source>
      <translation>0.05～0.1</translation>
    </message>
    <message>
      <source>0.1 to 0.25</source>
      <translation>0.1～0.25</translation>
    </message>
    <message>
      <source>0.25 to 0.5</source>
      <translation>0.25～0.5</translation>
    </message>
    <message>
      <source>0.5 to 0.75</source>
      <translation>0.5～0.75</translation>
    </message>
    <message>
      <source>0.75 to 1</source>
      <translation>0.75～1</translation>
    </message>
    <message>
      <source>1 to 1.5</source>
      <translation>1～1.5</translation>
    </message>
    <message>
      <source>1.5 to 3</source>
      <translation>1.5～3</translation>
    </message>
    <message>
      <source>30 kt area of every fix</source>
      <translation>全時刻の強風域 (30 kt)</translation>
    </message>
    <message>
      <source>30 kt area, on the timeline</source>
      <translation>強風域 (30 kt)、タイムライン</translation>
    </message>
    <message>
      <source>30 kt direction</source>
      <translation>30 kt 長径方向</translation>
    </message>
    <message>
      <source>30 kt hits</source>
      <translation>強風域に入った回数</translation>
    </message>
    <message>
      <source>30 kt hits a year</source>
      <translation>強風域に入った回数（年あたり）</translation>
    </message>
    <message>
      <source>30 kt longest radius</source>
      <translation>30 kt 長径</translation>
    </message>
    <message>
      <source>30 kt or more (gale)</source>
      <translation>強風域 (30 kt 以上)</translation>
    </message>
    <message>
      <source>30 kt shortest radius</source>
      <translation>30 kt 短径</translation>
    </message>
    <message>
      <source>50 kt area of every fix</source>
      <translation>全時刻の暴風域 (50 kt)</translation>
    </message>
    <message>
      <source>50 kt area, on the timeline</source>
      <translation>暴風域 (50 kt)、タイムライン</translation>
    </message>
    <message>
      <source>50 kt direction</source>
      <translation>50 kt 長径方向</translation>
    </message>
    <message>
      <source>50 kt hits</source>
      <translation>暴風域に入った回数</translation>
    </message>
    <message>
      <source>50 kt hits a year</source>
      <translation>暴風域に入った回数（年あたり）</translation>
    </message>
    <message>
      <source>50 kt longest radius</source>
      <translation>50 kt 長径</translation>
    </message>
    <message>
      <source>50 kt or more (storm)</source>
      <translation>暴風域 (50 kt 以上)</translation>
    </message>
    <message>
      <source>50 kt shortest radius</source>
      <translation>50 kt 短径</translation>
    </message>
    <message>
      <source>850–200 hPa shear</source>
      <translation>850–200 hPa 鉛直シア</translation>
    </message>
    <message>
      <source>930 to 959 hPa</source>
      <translation>930～959 hPa</translation>
    </message>
    <message>
      <source>960 to 989 hPa</source>
      <translation>960～989 hPa</translation>
    </message>
    <message>
      <source>990 hPa or more</source>
      <translation>990 hPa 以上</translation>
    </message>
    <message>
      <source>A layer's filter hides the storm {storm}.</source>
      <translation>台風 {storm} はレイヤのフィルタで非表示になっています。</translation>
    </message>
    <message>
      <source>A new GeoPackage, named after the input</source>
      <translation>入力名にちなんだ新しい GeoPackage</translation>
    </message>
    <message>
      <source>A wind area is JMA's analysis of where such winds could blow, not a measurement at the site.</source>
      <translation>風域は、その強さの風が吹く可能性のある範囲を気象庁が解析したもので、地点での観測値ではありません。</translation>
    </message>
    <message>
      <source>Accumulated cyclone energy</source>
      <translation>積算サイクロンエネルギー</translation>
    </message>
    <message>
      <source>Add the result to the project</source>
      <translation>結果をプロジェクトに追加する</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>アドレス</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>すべてのファイル</translation>
    </message>
    <message>
      <source>All loaded storms and launches ({count})</source>
      <translation>読み込んだすべての台風と観測 ({count})</translation>
    </message>
    <message>
      <source>All that is listed is imported, unless you select rows.</source>
      <translation>行を選択しなければ、一覧のすべてを取り込みます。</translation>
    </message>
    <message>
      <source>Also list storms that came within</source>
      <translation>次の距離まで近づいた台風も含める</translation>
    </message>
    <message>
      <source>Any strength</source>
      <translation>すべての強さ</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>面積</translation>
    </message>
    <message>
      <source>At {lon}°, {lat}°. Storms: {storms}, seasons: {seasons}.</source>
      <translation>経度 {lon}°、緯度 {lat}°。台風 {storms} 個、{seasons} 年分。</translation>
    </message>
    <message>
      <source>Barb, south of the equator</source>
      <translation>矢羽根（南半球）</translation>
    </message>
    <message>
      <source>Barb: feather 10 kt, flag 50 kt</source>
      <translation>矢羽根（長い羽根 10 kt、旗 50 kt）</translation>
    </message>
    <message>
      <source>Best tracks, position tables, soundings</source>
      <translation>ベストトラック、台風位置表、高層観測</translation>
    </message>
    <message>
      <source>Call sign</source>
      <translation>呼出符号</translation>
    </message>
    <message>
      <source>Calm</source>
      <translation>静穏</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>キャンセル</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>キャンセルしました。</translation>
    </message>
    <message>
      <source>Cell size</source>
      <translation>格子の大きさ</translation>
    </message>
    <message>
      <source>Central pressure</source>
      <translation>中心気圧</translation>
    </message>
    <message>
      <source>Centre, on the timeline</source>
      <translation>中心、タイムライン</translation>
    </message>
    <message>
      <source>Chofu Maru</source>
      <translation>長風丸</translation>
    </message>
    <message>
      <source>Choose a file to write.</source>
      <translation>書き出すファイルを指定してください。</translation>
    </message>
    <message>
      <source>Choose files, try the sample, or download from JMA.</source>
      <translation>ファイルを選ぶか、サンプルを試すか、気象庁からダウンロードしてください。</translation>
    </message>
    <message>
      <source>Click a place on the map.</source>
      <translation>地図上の場所をクリックしてください。</translation>
    </message>
    <message>
      <source>Click a row to go to its storm, double-click to show it alone.</source>
      <translation>行をクリックするとその台風へ移動し、ダブルクリックするとその台風だけを表示します。</translation>
    </message>
    <message>
      <source>Climate</source>
      <translation>気候値</translation>
    </message>
    <message>
      <source>Climate grid</source>
      <translation>台風の気候値グリッド</translation>
    </message>
    <message>
      <source>Closest</source>
      <translation>最接近</translation>
    </message>
    <message>
      <source>Closest approach</source>
      <translation>最接近距離</translation>
    </message>
    <message>
      <source>Counts for each cell the storms whose track touched it, and those whose 30 and 50 kt swaths covered its centre, in total and per year. A season without a matching storm still counts as a season. Wind hits are per season with radii, which begin in 1977.</source>
      <translation>格子ごとに、経路が通過した台風の数と、強風域 (30 kt)・暴風域 (50 kt) が格子の中心にかかった台風の数を、合計と年あたりで求めます。条件に合う台風がなかった年も 1 年として数えます。風域の回数は、半径の記録がある年（1977 年以降）の数で割ります。</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>詳細</translation>
    </message>
    <message>
      <source>Dew point</source>
      <translation>露点温度</translation>
    </message>
    <message>
      <source>Direction of longest radius</source>
      <translation>長径の方向</translation>
    </message>
    <message>
      <source>Dissipated</source>
      <translation>消滅</translation>
    </message>
    <message>
      <source>Distance to storm centre</source>
      <translation>台風中心までの距離</translation>
    </message>
    <message>
      <source>Download from JMA…</source>
      <translation>気象庁からダウンロード…</translation>
    </message>
    <message>
      <source>Downloading from JMA</source>
      <translation>気象庁からダウンロード中</translation>
    </message>
    <message>
      <source>Drawing</source>
      <translation>作図中</translation>
    </message>
    <message>
      <source>Each site must be one point. Use centroids or single parts.</source>
      <translation>地点は 1 つの点である必要があります。重心またはシングルパートに変換してください。</translation>
    </message>
    <message>
      <source>East</source>
      <translation>東</translation>
    </message>
    <message>
      <source>End</source>
      <translation>終了</translation>
    </message>
    <message>
      <source>End record</source>
      <translation>終端レコード</translation>
    </message>
    <message>
      <source>Ending</source>
      <translation>終了の理由</translation>
    </message>
    <message>
      <source>Entering JMA's area</source>
      <translation>気象庁の担当領域に進入</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>エクスポート</translation>
    </message>
    <message>
      <source>Export storms and launches…</source>
      <translation>台風と観測をエクスポート…</translation>
    </message>
    <message>
      <source>Exposure</source>
      <translation>地点への影響</translation>
    </message>
    <message>
      <source>Exposure of sites</source>
      <translation>地点への台風の影響</translation>
    </message>
    <message>
      <source>Extratropical cyclone</source>
      <translation>温帯低気圧 (L)</translation>
    </message>
    <message>
      <source>Field with the sites' names</source>
      <translation>地点名のフィールド</translation>
    </message>
    <message>
      <source>File</source>
      <translation>ファイル</translation>
    </message>
    <message>
      <source>Files…</source>
      <translation>ファイル…</translation>
    </message>
    <message>
      <source>First entry into 30 kt area</source>
      <translation>強風域に最初に入った時刻</translation>
    </message>
    <message>
      <source>First entry into 50 kt area</source>
      <translation>暴風域に最初に入った時刻</translation>
    </message>
    <message>
      <source>Fixes</source>
      <translation>中心位置</translation>
    </message>
    <message>
      <source>Following the storms</source>
      <translation>台風を追跡中</translation>
    </message>
    <message>
      <source>For each site and storm: the closest approach, the storm's strength then, and entry, exit and hours in the 30 and 50 kt areas, which move and grow between fixes. Sites are a point layer in any CRS, a CSV file such as name,lon,lat, or one point. A wind area is JMA's analysis of where such winds could blow, not a measurement at the site.</source>
      <translation>地点と台風の組ごとに、最接近の距離と時刻、そのときの台風の勢力、強風域 (30 kt)・暴風域 (50 kt) に入った時刻、出た時刻、入っていた時間を求めます。風域は解析時刻の間も移動し、大きさを変えます。地点には、任意の CRS のポイントレイヤ、name,lon,lat のような CSV ファイル、または 1 点を指定できます。風域は、その強さの風が吹く可能性のある範囲を気象庁が解析したもので、地点での観測値ではありません。</translation>
    </message>
    <message>
      <source>Forward speed</source>
      <translation>移動速度</translation>
    </message>
    <message>
      <source>Freezing level</source>
      <translation>0 °C 高度</translation>
    </message>
    <message>
      <source>Give an extent or a box, not both.</source>
      <translation>領域と矩形は、どちらか一方だけを指定してください。</translation>
    </message>
    <message>
      <source>Give either a layer of sites or one site.</source>
      <translation>地点のレイヤか 1 地点の、どちらか一方を指定してください。</translation>
    </message>
    <message>
      <source>Grade</source>
      <translation>階級</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>進行方向</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>高度</translation>
    </message>
    <message>
      <source>Highest wind</source>
      <translation>最大風速の最大値</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>取り込む</translation>
    </message>
    <message>
      <source>Import JMA files</source>
      <translation>気象庁のファイルを取り込む</translation>
    </message>
    <message>
      <source>Importing {file}</source>
      <translation>{file} を取り込み中</translation>
    </message>
    <message>
      <source>In the 30 kt area; larger is longer</source>
      <translation>強風域内（円が大きいほど長時間）</translation>
    </message>
    <message>
      <source>In the 50 kt area; larger is longer</source>
      <translation>暴風域内（円が大きいほど長時間）</translation>
    </message>
    <message>
      <source>In the map extent</source>
      <translation>地図の表示範囲内</translation>
    </message>
    <message>
      <source>International number</source>
      <translation>台風番号</translation>
    </message>
    <message>
      <source>JMA files</source>
      <translation>気象庁のファイル</translation>
    </message>
    <message>
      <source>JMA gives winds from 1977.</source>
      <translation>風速の記録は 1977 年からです。</translation>
    </message>
    <message>
      <source>JMA marks landfalls from 1991.</source>
      <translation>上陸の記録は 1991 年からです。</translation>
    </message>
    <message>
      <source>K index</source>
      <translation>K 指数</translation>
    </message>
    <message>
      <source>Keifu Maru</source>
      <translation>啓風丸</translation>
    </message>
    <message>
      <source>Kind of level</source>
      <translation>観測点の種類</translation>
    </message>
    <message>
      <source>Kofu Maru</source>
      <translation>高風丸</translation>
    </message>
    <message>
      <source>Landfall in Japan</source>
      <translation>日本に上陸・通過</translation>
    </message>
    <message>
      <source>Landfall mark</source>
      <translation>上陸・通過の印</translation>
    </message>
    <message>
      <source>Landfalls</source>
      <translation>上陸・通過</translation>
    </message>
    <message>
      <source>Landfalls in Japan</source>
      <translation>日本への上陸・通過回数</translation>
    </message>
    <message>
      <source>Last exit from 30 kt area</source>
      <translation>強風域から最後に出た時刻</translation>
    </message>
    <message>
      <source>Last exit from 50 kt area</source>
      <translation>暴風域から最後に出た時刻</translation>
    </message>
    <message>
      <source>Last fix to final analysis</source>
      <translation>最終データから最終解析まで</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>緯度</translation>
    </message>
    <message>
      <source>Launch</source>
      <translation>観測</translation>
    </message>
    <message>
      <source>Launcher height</source>
      <translation>放球高度</translation>
    </message>
    <message>
      <source>Launches</source>
      <translation>高層観測</translation>
    </message>
    <message>
      <source>Launches ({shown} of {all})</source>
      <translation>高層観測 ({shown} / {all})</translation>
    </message>
    <message>
      <source>Layers</source>
      <translation>レイヤ</translation>
    </message>
    <message>
      <source>Layers (all, if none is chosen)</source>
      <translation>レイヤ（未選択ならすべて）</translation>
    </message>
    <message>
      <source>Left JMA's area</source>
      <translation>気象庁の担当領域外へ移動</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>長さ</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>層の数</translation>
    </message>
    <message>
      <source>Lifting condensation level</source>
      <translation>持ち上げ凝結高度</translation>
    </message>
    <message>
      <source>Longest radius</source>
      <translation>長径</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>経度</translation>
    </message>
    <message>
      <source>Longitudes</source>
      <translation>経度の範囲</translation>
    </message>
    <message>
      <source>Longitudes 0 to 360</source>
      <translation>経度を 0～360 にする</translation>
    </message>
    <message>
      <source>Lowest pressure</source>
      <translation>最低中心気圧</translation>
    </message>
    <message>
      <source>Maximum wind</source>
      <translation>最大風速</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名前</translation>
    </message>
    <message>
      <source>Nearest storm</source>
      <translation>最寄りの台風</translation>
    </message>
    <message>
      <source>None</source>
      <translation>なし</translation>
    </message>
    <message>
      <source>North</source>
      <translation>北</translation>
    </message>
    <message>
      <source>Northeast</source>
      <translation>北東</translation>
    </message>
    <message>
      <source>Northwest</source>
      <translation>北西</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>注記</translation>
    </message>
    <message>
      <source>Open JMA files…</source>
      <translation>気象庁のファイルを開く…</translation>
    </message>
    <message>
      <source>Open a best track first.</source>
      <translation>先にベストトラックを開いてください。</translation>
    </message>
    <message>
      <source>Open with Taifu</source>
      <translation>Taifu で開く</translation>
    </message>
    <message>
      <source>Or one site</source>
      <translation>または 1 地点</translation>
    </message>
    <message>
      <source>Or this box: west,south,east,north</source>
      <translation>または矩形（西,南,東,北）</translation>
    </message>
    <message>
      <source>Other ship</source>
      <translation>その他の船</translation>
    </message>
    <message>
      <source>Output</source>
      <translation>出力</translation>
    </message>
    <message>
      <source>Over 3 storms a year</source>
      <translation>年 3 個超</translation>
    </message>
    <message>
      <source>Peak grade</source>
      <translation>最盛期の階級</translation>
    </message>
    <message>
      <source>Play</source>
      <translation>再生</translation>
    </message>
    <message>
      <source>Play or leave the timeline</source>
      <translation>タイムラインを再生／終了</translation>
    </message>
    <message>
      <source>Plot the selected storm or launch</source>
      <translation>選択した台風・観測をグラフにする</translation>
    </message>
    <message>
      <source>Precipitable water</source>
      <translation>可降水量</translation>
    </message>
    <message>
      <source>Pressure</source>
      <translation>気圧</translation>
    </message>
    <message>
      <source>Pressure of the wind barbs</source>
      <translation>矢羽根の気圧面</translation>
    </message>
    <message>
      <source>QGIS cannot open the layer {layer} of {file}.</source>
      <translation>{file} のレイヤ {layer} を QGIS で開けません。</translation>
    </message>
    <message>
      <source>QGIS's Python console</source>
      <translation>QGIS の Python コンソール</translation>
    </message>
    <message>
      <source>Reading {file}</source>
      <translation>{file} を読み込み中</translation>
    </message>
    <message>
      <source>Relative humidity</source>
      <translation>相対湿度</translation>
    </message>
    <message>
      <source>Removed from the earlier output: {layers}</source>
      <translation>以前の出力から削除しました: {layers}</translation>
    </message>
    <message>
      <source>Replace an existing output</source>
      <translation>既存の出力を置き換える</translation>
    </message>
    <message>
      <source>Revised</source>
      <translation>改訂日</translation>
    </message>
    <message>
      <source>Run this in {where}, then restart QGIS: {command}</source>
      <translation>{where}で次を実行し、QGIS を再起動してください: {command}</translation>
    </message>
    <message>
      <source>Ryofu Maru</source>
      <translation>凌風丸</translation>
    </message>
    <message>
      <source>Sample</source>
      <translation>サンプル</translation>
    </message>
    <message>
      <source>Save as…</source>
      <translation>名前を付けて保存…</translation>
    </message>
    <message>
      <source>Search by name or number</source>
      <translation>名前または番号で検索</translation>
    </message>
    <message>
      <source>Season</source>
      <translation>年</translation>
    </message>
    <message>
      <source>Seasons</source>
      <translation>対象年</translation>
    </message>
    <message>
      <source>Seasons, such as 2018 or 2001-2010</source>
      <translation>対象年（例: 2018、2001-2010）</translation>
    </message>
    <message>
      <source>Seifu Maru</source>
      <translation>清風丸</translation>
    </message>
    <message>
      <source>Select a storm first, or type its name in the locator bar.</source>
      <translation>台風を選択するか、ロケータバーに名前を入力してください。</translation>
    </message>
    <message>
      <source>Select a storm or a launch on the map.</source>
      <translation>地図上で台風または観測を選択してください。</translation>
    </message>
    <message>
      <source>Severe tropical storm</source>
      <translation>台風 (STS)</translation>
    </message>
    <message>
      <source>Ship</source>
      <translation>観測船</translation>
    </message>
    <message>
      <source>Ship code</source>
      <translation>船のコード</translation>
    </message>
    <message>
      <source>Shortest radius</source>
      <translation>短径</translation>
    </message>
    <message>
      <source>Show all storms</source>
      <translation>すべての台風を表示</translation>
    </message>
    <message>
      <source>Show the selected storm alone</source>
      <translation>選択した台風だけを表示</translation>
    </message>
    <message>
      <source>Show this storm alone</source>
      <translation>この台風だけを表示</translation>
    </message>
    <message>
      <source>Showalter index</source>
      <translation>ショワルター安定指数</translation>
    </message>
    <message>
      <source>Shown until</source>
      <translation>表示終了時刻</translation>
    </message>
    <message>
      <source>Significant for temperature or humidity</source>
      <translation>気温・湿度の特異点</translation>
    </message>
    <message>
      <source>Significant for temperature, humidity and wind</source>
      <translation>気温・湿度・風の特異点</translation>
    </message>
    <message>
      <source>Significant for wind</source>
      <translation>風の特異点</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>地点</translation>
    </message>
    <message>
      <source>Sites: a point layer or a CSV file</source>
      <translation>地点（ポイントレイヤまたは CSV ファイル）</translation>
    </message>
    <message>
      <source>Skip damaged lines</source>
      <translation>壊れた行を読み飛ばす</translation>
    </message>
    <message>
      <source>Something unforeseen went wrong: {error}</source>
      <translation>予期しないエラーが発生しました: {error}</translation>
    </message>
    <message>
      <source>Sonde serial</source>
      <translation>ゾンデの製造番号</translation>
    </message>
    <message>
      <source>Source file</source>
      <translation>元のファイル</translation>
    </message>
    <message>
      <source>South</source>
      <translation>南</translation>
    </message>
    <message>
      <source>Southeast</source>
      <translation>南東</translation>
    </message>
    <message>
      <source>Southwest</source>
      <translation>南西</translation>
    </message>
    <message>
      <source>Standard pressure level</source>
      <translation>指定気圧面</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>開始</translation>
    </message>
    <message>
      <source>Storm</source>
      <translation>台風</translation>
    </message>
    <message>
      <source>Storm names</source>
      <translation>台風の名前</translation>
    </message>
    <message>
      <source>Storm numbers, such as 201821 or 1821</source>
      <translation>台風の番号（例: 201821、1821）</translation>
    </message>
    <message>
      <source>Storm passed near</source>
      <translation>台風が接近</translation>
    </message>
    <message>
      <source>Storms</source>
      <translation>台風</translation>
    </message>
    <message>
      <source>Storms ({shown} of {all})</source>
      <translation>台風 ({shown} / {all})</translation>
    </message>
    <message>
      <source>Storms a year</source>
      <translation>通過数（年あたり）</translation>
    </message>
    <message>
      <source>Storms crossing</source>
      <translation>通過した台風の数</translation>
    </message>
    <message>
      <source>Storms that touch this extent</source>
      <translation>この領域を通る台風</translation>
    </message>
    <message>
      <source>Strongest wind</source>
      <translation>最大風速（全層）</translation>
    </message>
    <message>
      <source>Surface CAPE</source>
      <translation>地上からの CAPE</translation>
    </message>
    <message>
      <source>Surface CIN</source>
      <translation>地上からの CIN</translation>
    </message>
    <message>
      <source>Symmetric</source>
      <translation>同心円</translation>
    </message>
    <message>
      <source>Taifu: export</source>
      <translation>Taifu: エクスポート</translation>
    </message>
    <message>
      <source>Taifu: exposure</source>
      <translation>Taifu: 地点への影響</translation>
    </message>
    <message>
      <source>Taifu: open JMA files</source>
      <translation>Taifu: 気象庁のファイルを開く</translation>
    </message>
    <message>
      <source>Taifu: plot</source>
      <translation>Taifu: グラフ</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>気温</translation>
    </message>
    <message>
      <source>The layer of sites has no CRS. Set it in the layer's properties.</source>
      <translation>地点のレイヤに CRS がありません。レイヤのプロパティで設定してください。</translation>
    </message>
    <message>
      <source>The layers are kept in {file}</source>
      <translation>レイヤは {file} に保存されています</translation>
    </message>
    <message>
      <source>The output must be a GeoPackage (.gpkg).</source>
      <translation>出力は GeoPackage (.gpkg) にしてください。</translation>
    </message>
    <message>
      <source>The selected ones ({count})</source>
      <translation>選択したもの ({count})</translation>
    </message>
    <message>
      <source>The sites must be points, or a CSV file with longitudes and latitudes.</source>
      <translation>地点には、ポイントか、経度と緯度のある CSV ファイルを指定してください。</translation>
    </message>
    <message>
      <source>The timeline needs fixes, track segments, wind areas or launches.</source>
      <translation>タイムラインには、中心位置、経路の区間、強風域・暴風域、高層観測のいずれかのレイヤが必要です。</translation>
    </message>
    <message>
      <source>The whole archive, from 1951</source>
      <translation>全期間（1951 年以降）</translation>
    </message>
    <message>
      <source>These storms and launches are invented.</source>
      <translation>この台風と観測は架空のものです。</translation>
    </message>
    <message>
      <source>This needs the Python package {packages}, which is missing or broken.</source>
      <translation>必要な Python パッケージ {packages} が見つからないか、壊れています。</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>時刻</translation>
    </message>
    <message>
      <source>Time in 30 kt area</source>
      <translation>強風域に入っていた時間</translation>
    </message>
    <message>
      <source>Time in 50 kt area</source>
      <translation>暴風域に入っていた時間</translation>
    </message>
    <message>
      <source>Time of closest approach</source>
      <translation>最接近時刻</translation>
    </message>
    <message>
      <source>Top height</source>
      <translation>到達高度</translation>
    </message>
    <message>
      <source>Top pressure</source>
      <translation>到達気圧</translation>
    </message>
    <message>
      <source>Track and name</source>
      <translation>経路と名前</translation>
    </message>
    <message>
      <source>Track segments</source>
      <translation>経路の区間</translation>
    </message>
    <message>
      <source>Tracks</source>
      <translation>経路</translation>
    </message>
    <message>
      <source>Tropical cyclone number</source>
      <translation>熱帯低気圧番号</translation>
    </message>
    <message>
      <source>Tropical depression</source>
      <translation>熱帯低気圧 (TD)</translation>
    </message>
    <message>
      <source>Tropical storm</source>
      <translation>台風 (TS)</translation>
    </message>
    <message>
      <source>Tropical storm or stronger</source>
      <translation>台風 (TS 以上)</translation>
    </message>
    <message>
      <source>Tropopause</source>
      <translation>圏界面</translation>
    </message>
    <message>
      <source>Turns JMA best tracks, position tables and aerological files into styled layers in a GeoPackage. Files are known by their content, also inside .zip and .gz. A filter keeps whole storms; seasons and extent filter launches too.</source>
      <translation>気象庁のベストトラック、台風位置表、高層観測ファイルを、スタイル付きのレイヤとして GeoPackage に書き出します。ファイルは内容から判別し、.zip や .gz の中も読みます。フィルタは台風単位で働き、対象年と領域は高層観測にも適用されます。</translation>
    </message>
    <message>
      <source>Typhoon</source>
      <translation>台風 (TY)</translation>
    </message>
    <message>
      <source>Under 930 hPa</source>
      <translation>930 hPa 未満</translation>
    </message>
    <message>
      <source>Unknown grade</source>
      <translation>不明な階級</translation>
    </message>
    <message>
      <source>Up to 0.05 storms a year</source>
      <translation>年 0.05 個以下</translation>
    </message>
    <message>
      <source>Very strong typhoon</source>
      <translation>非常に強い台風</translation>
    </message>
    <message>
      <source>Violent typhoon</source>
      <translation>猛烈な台風</translation>
    </message>
    <message>
      <source>Warnings: {count}, listed in the log after the import.</source>
      <translation>警告が {count} 件あります。取り込み後にログに表示します。</translation>
    </message>
    <message>
      <source>West</source>
      <translation>西</translation>
    </message>
    <message>
      <source>Which storms hit this place?</source>
      <translation>この場所に影響した台風は？</translation>
    </message>
    <message>
      <source>Wind</source>
      <translation>風速</translation>
    </message>
    <message>
      <source>Wind areas</source>
      <translation>強風域・暴風域</translation>
    </message>
    <message>
      <source>Wind from</source>
      <translation>風向</translation>
    </message>
    <message>
      <source>Wind maximum</source>
      <translation>極大風速面</translation>
    </message>
    <message>
      <source>Wind of at least</source>
      <translation>風速の下限</translation>
    </message>
    <message>
      <source>Wind speed</source>
      <translation>風速</translation>
    </message>
    <message>
      <source>Wind swaths</source>
      <translation>風域の通過範囲</translation>
    </message>
    <message>
      <source>Wind under 34 kt</source>
      <translation>最大風速 34 kt 未満</translation>
    </message>
    <message>
      <source>Winds aloft</source>
      <translation>上空の風</translation>
    </message>
    <message>
      <source>World map</source>
      <translation>世界地図</translation>
    </message>
    <message>
      <source>Worst storm: {storm}</source>
      <translation>最も影響した台風: {storm}</translation>
    </message>
    <message>
      <source>Writing {file}</source>
      <translation>{file} を書き込み中</translation>
    </message>
    <message>
      <source>Wrote {files}</source>
      <translation>{files} を書き出しました</translation>
    </message>
    <message>
      <source>a terminal</source>
      <translation>端末</translation>
    </message>
    <message>
      <source>launches: {count}</source>
      <translation>観測 {count} 件</translation>
    </message>
    <message>
      <source>storms: {count}</source>
      <translation>台風 {count} 個</translation>
    </message>
    <message>
      <source>the OSGeo4W Shell</source>
      <translation>OSGeo4W Shell </translation>
    </message>
    <message>
      <source>{count} warnings. The first: {warning}</source>
      <translation>警告が {count} 件あります。最初の警告: {warning}</translation>
    </message>
    <message>
      <source>{file} holds no layers written by Taifu.</source>
      <translation>{file} には Taifu が書き出したレイヤがありません。</translation>
    </message>
    <message>
      <source>{file} is open in this project. Remove its layers first, or choose another name.</source>
      <translation>{file} はこのプロジェクトで開かれています。先にそのレイヤを削除するか、別の名前を指定してください。</translation>
    </message>
    <message>
      <source>{kt} kt area: {hits:.2f} hits and {hours:.1f} hours a season.</source>
      <translation>{kt} kt の風域: 年あたり {hits:.2f} 回、{hours:.1f} 時間。</translation>
    </message>
    <message>
      <source>{layer} cannot be filtered while it is being edited.</source>
      <translation>{layer} は編集中のため絞り込めません。</translation>
    </message>
  </context>
</TS>
